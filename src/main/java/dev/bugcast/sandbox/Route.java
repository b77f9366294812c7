package dev.bugcast.sandbox;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.bugcast.config.JiraConfig;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An operation of the REST API.
 *
 * @param status the answer's status when the handler does not refuse
 * @param only the flavour that has the operation; null for both
 */
record Route(
        String method, Pattern path, int status, JiraConfig.@Nullable Flavor only, Function<Call, JsonNode> handler) {
    /** Takes "METHOD /path", where * stands for one path segment. */
    static Route of(String spec, int status, Function<Call, JsonNode> handler) {
        int space = spec.indexOf(' ');
        return new Route(
                spec.substring(0, space),
                Pattern.compile(spec.substring(space + 1).replace("*", "([^/]+)")),
                status,
                null,
                handler);
    }

    static Route of(String spec, Function<Call, JsonNode> handler) {
        return of(spec, 200, handler);
    }

    static Route silent(String spec, Consumer<Call> action) {
        return of(spec, 204, call -> {
            action.accept(call);
            return MissingNode.getInstance();
        });
    }

    Route onCloud() {
        return new Route(method, path, status, JiraConfig.Flavor.CLOUD, handler);
    }

    Route onDataCenter() {
        return new Route(method, path, status, JiraConfig.Flavor.DATA_CENTER, handler);
    }
}
