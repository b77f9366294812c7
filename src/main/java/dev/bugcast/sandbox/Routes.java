package dev.bugcast.sandbox;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The operations of the REST API that one flavour has. The first that matches a request answers it. */
final class Routes {
    private final List<Route> all = new ArrayList<>();

    /** The {@code status} is the answer's when the handler does not refuse. */
    private record Route(Pattern operation, int status, Function<Call, JsonNode> handler) {}

    /** The body of a redirect is its path. */
    record Answer(int status, JsonNode body) {}

    /** Takes "METHOD /path" as a regular expression, in which * stands for one path segment. */
    void add(String operation, int status, Function<Call, JsonNode> handler) {
        all.add(new Route(Pattern.compile(operation.replace("*", "([^/]+)")), status, handler));
    }

    void add(String operation, Function<Call, JsonNode> handler) {
        add(operation, 200, handler);
    }

    void addSilent(String operation, Consumer<Call> action) {
        add(operation, 204, call -> {
            action.accept(call);
            return MissingNode.getInstance();
        });
    }

    /** The call is made from what the stars stood for.  */
    Answer answer(String operation, Function<MatchResult, Call> call) {
        for (Route route : all) {
            Matcher match = route.operation().matcher(operation);
            if (match.matches()) {
                return new Answer(route.status(), route.handler().apply(call.apply(match)));
            }
        }
        throw new Refusal(404, "The sandbox has no operation " + operation + ".");
    }
}
