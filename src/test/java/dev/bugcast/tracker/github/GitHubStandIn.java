package dev.bugcast.tracker.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.Loopback;
import dev.bugcast.sandbox.SandboxServer.Reply;
import dev.bugcast.tracker.github.GitHubRepository.Entry;
import dev.bugcast.tracker.github.GitHubRepository.Item;
import java.net.URLEncoder;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Answers as GitHub Enterprise Server would, for the operations that Bugcast uses. */
final class GitHubStandIn {
    static final String TOKEN = "ghp_s3cret";
    static final String BASE = "/api/v3";

    final GitHubRepository repository = new GitHubRepository();

    /** One that ends in [bot] is an app or a workflow. */
    String account = "bugcast";

    /** The list of a repository's events ends with a refusal past this many. */
    int mostEvents = Integer.MAX_VALUE;

    private final Clock clock;

    GitHubStandIn(Clock clock) {
        this.clock = clock;
    }

    static Reply error(int status, String message, Map<String, String> headers) {
        return Reply.json(
                status,
                Json.object().put("message", message).put("documentation_url", "https://docs.github.com/rest"),
                headers);
    }

    private static Reply locked() {
        return error(403, "Unable to create comment because issue is locked.", Map.of());
    }

    private static Reply ok(JsonNode body) {
        return Reply.json(200, body, Map.of());
    }

    synchronized Reply answer(Loopback.Call call) {
        GitHubJson json = new GitHubJson(repository, "http://" + call.headers().getFirst("Host") + BASE);
        String path = call.uri().getPath().substring(BASE.length());
        if (!("Bearer " + TOKEN).equals(call.headers().getFirst("Authorization"))) {
            return error(401, "Bad credentials", Map.of());
        }
        if (path.equals("/user")) {
            return account.endsWith("[bot]")
                    ? error(403, "Resource not accessible by integration", Map.of())
                    : ok(json.account(account));
        }
        if (path.equals("/search/issues")) {
            List<Item> found = repository.items.values().stream()
                    .filter(item -> !item.pullRequest)
                    .toList();
            return ok(Json.object()
                    .put("total_count", found.size())
                    .put("incomplete_results", false)
                    .put("search_type", "lexical")
                    .set(
                            "items",
                            Json.array(found.stream()
                                    .limit(1)
                                    .map(item -> json.issue(item).put("score", 1))
                                    .toList())));
        }
        Matcher own = Pattern.compile("/(?:repos/" + Pattern.quote(repository.name) + "|repositories/"
                        + GitHubRepository.ID + ")(/.*|)")
                .matcher(path);
        if (own.matches()) {
            return own.group(1).startsWith("/contents/")
                    ? file(own.group(1).substring("/contents/".length()), json)
                    : inRepository(call, own.group(1), json);
        }
        return path.equals("/repos/example/shop")
                ? error(
                        301,
                        "Moved Permanently",
                        Map.of("Location", json.api() + "/repositories/" + GitHubRepository.ID))
                : error(404, "Not Found", Map.of());
    }

    private Reply inRepository(Loopback.Call call, String resource, GitHubJson json) {
        Instant since = Instant.parse(call.query().getOrDefault("since", "1970-01-01T00:00:00Z"));
        Stream<Entry> entries = repository.items.values().stream().flatMap(item -> item.entries.stream());
        return switch (call.method() + " " + resource.replaceAll("\\d+", "N")) {
            case "GET " -> ok(json.described());
            case "GET /labels" -> page(call, resource, json, repository.labels.stream(), json::label);
            case "GET /releases" -> page(call, resource, json, repository.releases.stream(), json::release);
            case "GET /milestones" ->
                page(
                        call,
                        resource,
                        json,
                        IntStream.rangeClosed(1, repository.milestones.size())
                                .boxed()
                                .filter(number -> "all".equals(call.query().get("state"))
                                        || !repository
                                                .milestones
                                                .get(number - 1)
                                                .released()),
                        json::milestone);
            case "GET /issues" ->
                page(
                        call,
                        resource,
                        json,
                        ("asc".equals(call.query().get("direction"))
                                        ? repository.items
                                        : repository.items.descendingMap())
                                .values().stream()
                                        .filter(item -> !item.updated.isBefore(since)
                                                && ("all".equals(call.query().get("state")) || item.closed == null)),
                        json::issue);
            case "GET /issues/comments" ->
                page(
                        call,
                        resource,
                        json,
                        entries.filter(entry -> entry.event.equals("commented") && !entry.edited.isBefore(since))
                                .sorted(Comparator.comparing(entry -> entry.edited)),
                        json::comment);
            case "GET /issues/events" ->
                (Integer.parseInt(call.query().getOrDefault("page", "1")) - 1) * 100 >= mostEvents
                        ? error(422, "Pagination is limited for this resource.", Map.of())
                        : page(
                                call,
                                resource,
                                json,
                                entries.filter(entry -> !entry.event.equals("commented"))
                                        .sorted(Comparator.comparing((Entry entry) -> entry.at)
                                                .reversed()),
                                entry -> json.event(entry).set("issue", json.issue(entry.item)));
            case "POST /issues" -> create(call.json(), json);
            case "PATCH /issues/comments/N", "DELETE /issues/comments/N" ->
                entries.filter(entry -> resource.endsWith("/" + entry.id))
                        .findFirst()
                        .map(comment -> change(call, comment, json))
                        .orElseGet(() -> error(404, "Not Found", Map.of()));
            default -> onIssue(call, resource, json);
        };
    }

    private Reply file(String path, GitHubJson json) {
        byte[] content = repository.files.get(path);
        return content == null ? error(404, "Not Found", Map.of()) : ok(json.file(path, content));
    }

    private Reply onIssue(Loopback.Call call, String resource, GitHubJson json) {
        long number = Long.parseLong(resource.split("/")[2]);
        Item item = repository.items.get(number);
        if (item == null) {
            return error(
                    repository.gone.getOrDefault(number, 404),
                    "Not here",
                    Map.of("Location", json.api() + "/repositories/2000/issues/1"));
        }
        if (item.locked && call.method().equals("POST")) {
            return locked();
        }
        return switch (call.method() + " " + resource.replaceAll("\\d+", "N")) {
            case "GET /issues/N" -> ok(json.issue(item));
            case "PATCH /issues/N" -> {
                item.title = call.json().path("title").asText(item.title);
                item.body = call.json().path("body").asText(item.body);
                yield ok(json.issue(item));
            }
            case "GET /issues/N/timeline" -> page(call, resource, json, item.entries.stream(), json::event);
            case "GET /issues/N/comments" -> page(call, resource, json, item.comments(), json::comment);
            case "POST /issues/N/comments" ->
                Reply.json(
                        201,
                        json.comment(repository.record(
                                item,
                                "commented",
                                account,
                                clock.instant(),
                                call.json().path("body").asText())),
                        Map.of());
            default -> error(404, "Not Found", Map.of());
        };
    }

    private Reply create(JsonNode wanted, GitHubJson json) {
        Item item = repository.open(account, clock.instant());
        item.title = wanted.path("title").asText();
        item.body = wanted.path("body").asText();
        Json.texts(wanted.path("labels")).forEach(label -> repository.label(item, label, account, clock.instant()));
        return Reply.json(201, json.issue(item), Map.of());
    }

    private Reply change(Loopback.Call call, Entry comment, GitHubJson json) {
        if (comment.item.locked) {
            return locked();
        }
        if (call.method().equals("DELETE")) {
            comment.item.entries.remove(comment);
            return new Reply(204, Map.of(), new byte[0]);
        }
        comment.text = call.json().path("body").asText();
        comment.edited = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        return ok(json.comment(comment));
    }

    /** As in GitHub's recorded replies, the next page is under the repository's id. */
    private <T> Reply page(
            Loopback.Call call, String resource, GitHubJson json, Stream<T> all, Function<T, JsonNode> render) {
        Map<String, String> query = call.query();
        int size = Math.min(100, Integer.parseInt(query.getOrDefault("per_page", "30")));
        int number = Integer.parseInt(query.getOrDefault("page", "1"));
        List<T> rest = all.skip((number - 1L) * size).limit(size + 1L).toList();
        query.put("page", Integer.toString(number + 1));
        String next = query.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + URLEncoder.encode(entry.getValue(), UTF_8))
                .collect(Collectors.joining(
                        "&",
                        "<" + json.api() + "/repositories/" + GitHubRepository.ID + resource + "?",
                        ">; rel=\"next\""));
        return Reply.json(
                200,
                Json.array(List.of())
                        .addAll(rest.stream().limit(size).map(render).toList()),
                rest.size() > size ? Map.of("Link", next) : Map.of());
    }
}
