package dev.bugcast.tracker.redmine;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Environment;
import dev.bugcast.Json;
import dev.bugcast.config.RedmineConfig;
import dev.bugcast.history.Person;
import dev.bugcast.tracker.Refusals;
import dev.bugcast.tracker.RequiredJson;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.TrackerIssue;
import dev.bugcast.tracker.http.HttpApi;
import dev.bugcast.tracker.http.Request;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One site's REST API, logged in to. */
final class RedmineApi extends HttpApi<RedmineConfig> {
    static final String CURRENT_USER = "/users/current.json";

    /** Redmine gives no more, whatever is asked for. */
    static final int PAGE = 100;

    private final JsonNode account;

    RedmineApi(RedmineConfig config, Environment environment) {
        super(config, config.url(), new RedmineProtocol(config), environment);
        this.account = confirmLogin();
    }

    /** The account, with its memberships. */
    JsonNode confirmLogin() {
        JsonNode user = find(CURRENT_USER + "?include=memberships")
                .orElseGet(Json::object)
                .path("user");
        if (!user.has("id")) {
            throw new TrackerException(
                    config().url() + " is not a Redmine site. redmine.url must be its base address, with its "
                            + "path if it has one, such as /redmine.");
        }
        return user;
    }

    JsonNode account() {
        return account;
    }

    boolean isOwn(JsonNode user) {
        return user.path("id").equals(account.path("id"));
    }

    /** Null for nobody. Bugcast's own account is a bot. */
    @Nullable
    Person person(JsonNode user) {
        String name = user.path("name").asText();
        return user.has("id") ? new Person(user.path("id").asText(), name, name, isOwn(user)) : null;
    }

    /** As a browser gets it, for the little that no API tells. */
    String page(String path) {
        return transport()
                .handle(Request.get(path).with("Accept", "text/html"), answer -> new String(answer.body(), UTF_8));
    }

    /** With its journals and attachments. Empty for an issue that is gone or hidden. */
    Optional<JsonNode> issue(String id) {
        return find("/issues/" + Request.encode(id) + ".json?include=journals,attachments", 403)
                .map(answer -> answer.path("issue"));
    }

    /** A private issue gets 403, and a deleted one 404. */
    boolean hides(long issueId) {
        return Refusals.unless(() -> find("/issues/" + issueId + ".json"), 403).isEmpty();
    }

    List<JsonNode> list(String path, String name) {
        return RequiredJson.list(get(path).path(name), path);
    }

    /** Pages by offset until {@code each} has had enough, and returns the total that the first page gave. */
    long pages(String path, String name, Predicate<List<JsonNode>> each) {
        long total = -1;
        for (long offset = 0; ; ) {
            JsonNode page = get(path + "&limit=" + PAGE + "&offset=" + offset);
            List<JsonNode> items = RequiredJson.list(page.path(name), path);
            total = total < 0 ? RequiredJson.number(page, "total_count") : total;
            offset += items.size();
            if (!each.test(items) || items.isEmpty() || offset >= total) {
                return total;
            }
        }
    }

    /** Whether a list that has the newest first must be read past this page. */
    static boolean noneBefore(Instant since, List<JsonNode> page, String key) {
        return page.stream().noneMatch(item -> RequiredJson.moment(item, key).isBefore(since));
    }

    /** The value of a filter for a time from this second on. */
    static String since(Instant moment) {
        return Request.encode(">=" + moment.truncatedTo(ChronoUnit.SECONDS));
    }

    long countIssues(String filter) {
        return RequiredJson.number(get("/issues.json?" + filter + "&limit=1"), "total_count");
    }

    /** Each page starts after the last id of the one before, which no edit can shift. */
    void issues(String filter, Consumer<JsonNode> each) {
        for (long from = 1; ; ) {
            JsonNode page = get(
                    "/issues.json?" + filter + "&issue_id=" + Request.encode(">=" + from) + "&sort=id&limit=" + PAGE);
            List<JsonNode> issues = RequiredJson.list(page.path("issues"), "/issues.json");
            issues.forEach(each);
            if (issues.size() >= RequiredJson.number(page, "total_count")) {
                return;
            }
            long next = issues.isEmpty() ? from : RequiredJson.number(issues.get(issues.size() - 1), "id") + 1;
            if (next <= from) {
                throw new TrackerException("Redmine's list of issues lost its place, so it is incomplete.");
            }
            from = next;
        }
    }

    /** A forecast issue as it stands now. */
    JsonNode reread(TrackerIssue known) {
        return issue(known.id())
                .orElseThrow(() -> new TrackerException(known.key() + " has just been deleted or hidden."));
    }
}
