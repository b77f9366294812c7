package dev.bugcast.tracker.github;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.bugcast.Environment;
import dev.bugcast.config.GitHubConfig;
import dev.bugcast.history.Person;
import dev.bugcast.tracker.RequiredJson;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.http.HttpApi;
import dev.bugcast.tracker.http.Request;
import dev.bugcast.tracker.http.Transport;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One site's REST API, logged in to. Requests go one at a time. */
final class GitHubApi extends HttpApi<GitHubConfig> {
    static final int PAGE = 100;

    private static final Pattern NEXT = Pattern.compile("<([^>]+)>\\s*;\\s*rel=\"next\"");

    /** What GitHub asks for between two writes. */
    private static final Duration BETWEEN_WRITES = Duration.ofSeconds(1);

    /** Missing for the token of an app or a workflow, which may not ask who it is. */
    private final JsonNode account;

    /** {@code next} is null on a list's last page. */
    record Page(List<JsonNode> items, @Nullable String next) {}

    /** Where the pages of a list come from. */
    interface Pages {
        Page get(String path);
    }

    GitHubApi(GitHubConfig config, Environment environment) {
        super(config, config.apiUrl(), new GitHubProtocol(config, environment.clock()), environment);
        Request user = Request.get("/user");
        this.account = transport().handle(user, answer -> {
            if (answer.status() == 404) {
                throw new TrackerException(
                        config.url() + " is not a GitHub site. github.url must be the address where people browse.");
            }
            return answer.status() == 403
                            && answer.jsonIfAny().path("message").asText().contains("integration")
                    ? MissingNode.getInstance()
                    : transport().json(answer, user);
        });
    }

    JsonNode account() {
        return account;
    }

    /** An app knows its own by their being a bot's. Only what also carries Bugcast's marker is ever touched. */
    boolean isOwn(JsonNode user) {
        return account.isMissingNode() ? isBot(user) : user.path("id").equals(account.path("id"));
    }

    /** Null for nobody, and for "ghost", which stands for every deleted account. */
    @Nullable
    Person person(JsonNode user) {
        String login = user.path("login").asText();
        return user.has("id") && !login.equals("ghost")
                ? new Person(user.path("id").asText(), login, login, isBot(user) || isOwn(user))
                : null;
    }

    static boolean isBot(JsonNode user) {
        return user.path("type").asText().equals("Bot");
    }

    JsonNode write(Request request) {
        if (transport().writes() > 0) {
            environment().sleeper().sleep(BETWEEN_WRITES);
        }
        return request.method().equals("DELETE")
                ? transport().find(request).orElse(MissingNode.getInstance())
                : transport().send(request);
    }

    List<JsonNode> all(String path) {
        List<JsonNode> items = new ArrayList<>();
        pages(this::page, path, PAGE, items::addAll);
        return items;
    }

    /**
     * Follows the Link header, since large lists page by a cursor, until {@code each} has had enough. Returns whether
     * the list ended.
     */
    static boolean pages(Pages source, String path, int size, Predicate<List<JsonNode>> each) {
        Set<String> seen = new HashSet<>();
        for (String next = path + (path.contains("?") ? "&" : "?") + "per_page=" + size; seen.add(next); ) {
            Page page = source.get(next);
            boolean more = each.test(page.items());
            next = page.next();
            if (next == null || !more) {
                return next == null;
            }
        }
        throw new TrackerException("GitHub's pages of " + Request.get(path) + " go round in a circle.");
    }

    Page page(String path) {
        Transport.Reply reply = transport().reply(Request.get(path), status -> false);
        Matcher link = NEXT.matcher(reply.answer().header("Link"));
        return new Page(RequiredJson.list(reply.json(), path), link.find() ? pathOf(link.group(1)) : null);
    }

    /** The host is dropped, so that the token goes only where the config says. */
    String pathOf(String address) {
        return address.replaceFirst("^https?://[^/]*(/api/v3(?=/))?", "")
                .replaceFirst("^(?!/)", "/")
                .replaceAll("[^\\w/?&=%.:,+~-]", "");
    }
}
