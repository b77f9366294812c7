package dev.bugcast.tracker.redmine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.Loopback;
import dev.bugcast.Rehearsal;
import dev.bugcast.Rig;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.sandbox.SandboxServer.Reply;
import dev.bugcast.tracker.Team;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** A new project on the real Redmine that BUGCAST_TEST_REDMINE names, reached through a proxy that can go wrong. */
public final class RedmineRig extends Rehearsal implements Team {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public volatile String formatting = "textile";
    public String key;

    private final String site = System.getenv("BUGCAST_TEST_REDMINE");
    private final String identifier = "shop-" + UUID.randomUUID().toString().substring(0, 8);
    private final Map<String, Long> ids = new HashMap<>();
    private final String adminKey;
    private final Loopback proxy;

    /** {@code more} is laid over what {@code rehearsal/redmine_project.rb} is given. */
    public RedmineRig(Path folder, ProjectHistory history, String more) {
        super(folder);
        assumeTrue(site != null, "BUGCAST_TEST_REDMINE names no Redmine; rehearsal/redmine starts one");
        ObjectNode project = Json.object().put("identifier", identifier);
        ArrayNode versions = project.putArray("versions");
        history.versions()
                .forEach(version -> versions.addObject()
                        .put("name", version.name())
                        .put("date", Objects.toString(version.releaseDate(), null))
                        .put("released", version.released()));
        List<Issue> bugs = history.issues().stream()
                .filter(issue ->
                        issue.role() == Issue.Role.BUG && issue.created().isBefore(clock.instant()))
                .toList();
        project.set(
                "bugs",
                Json.array(bugs.stream().map(bug -> RedmineRows.row(bug, clock)).toList()));
        project.set("priorities", Json.array(SEVERITIES));
        Rig.json(more).forEachEntry(project::set);
        JsonNode made = parsed(send(
                "POST", "/rehearsal/projects", Map.of(), Json.write(project).getBytes(UTF_8)));
        IntStream.range(0, bugs.size())
                .forEach(i -> ids.put(bugs.get(i).key(), made.at("/ids/" + i).asLong()));
        key = made.path("key").asText();
        adminKey = made.path("adminKey").asText();
        proxy = new Loopback(call -> pass(call.toString(), () -> forward(call)));
        configure("projects: [" + identifier + "]");
    }

    private Reply forward(Loopback.Call call) {
        Map<String, String> headers = new HashMap<>();
        Stream.of("X-Redmine-API-Key", "Content-Type", "Accept")
                .filter(call.headers()::containsKey)
                .forEach(name -> headers.put(name, call.headers().getFirst(name)));
        return send(call.method(), call.uri().toString(), headers, call.body());
    }

    private Reply send(String method, String path, Map<String, String> headers, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(site + path))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                .header("X-Rehearsal-Time", clock.instant().toString())
                .header("X-Rehearsal-Project", identifier)
                .header("X-Rehearsal-Formatting", formatting);
        headers.forEach(request::header);
        HttpResponse<byte[]> response = CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                .join();
        return new Reply(
                response.statusCode(),
                Map.of(
                        "Content-Type",
                        response.headers().firstValue("Content-Type").orElse("text/plain")),
                response.body());
    }

    private static JsonNode parsed(Reply reply) {
        String body = new String(reply.body(), UTF_8);
        assertThat(reply.status()).as(body).isLessThan(300);
        return Json.parse(body);
    }

    /** As the administrator or, with a login, as that person. */
    public JsonNode rest(String login, String method, String path, JsonNode body) {
        Map<String, String> headers =
                new HashMap<>(Map.of("X-Redmine-API-Key", adminKey, "Content-Type", "application/json"));
        Optional.ofNullable(login).ifPresent(name -> headers.put("X-Redmine-Switch-User", name));
        return parsed(send(
                method,
                path,
                headers,
                body == null ? new byte[0] : Json.write(body).getBytes(UTF_8)));
    }

    public JsonNode get(String path) {
        return rest(null, "GET", path, null);
    }

    /** As Redmine renders it. */
    public Document page(String path) {
        return Jsoup.parse(new String(
                send("GET", path, Map.of("X-Redmine-API-Key", adminKey), new byte[0])
                        .body(),
                UTF_8));
    }

    public String url() {
        return proxy.url();
    }

    public long id(String bug) {
        return ids.get(bug);
    }

    private long idOf(String path, String list, String name) {
        return Json.items(get(path).path(list)).stream()
                .filter(each -> each.path("name").asText().equals(name))
                .findFirst()
                .orElseThrow()
                .path("id")
                .asLong();
    }

    private long version(String name) {
        return idOf("/projects/" + identifier + "/versions.json", "versions", name);
    }

    private long priority(String name) {
        return idOf("/enumerations/issue_priorities.json", "issue_priorities", name);
    }

    public void edit(String login, long id, JsonNode changes) {
        rest(login, "PUT", "/issues/" + id + ".json", Json.object().set("issue", changes));
    }

    public void writeWiki(String text) {
        rest(
                null,
                "PUT",
                "/projects/" + identifier + "/wiki/Bugcast.json",
                Json.object().set("wiki_page", Json.object().put("text", text)));
    }

    /** With their journals and attachments. */
    public List<JsonNode> ownIssues() {
        return Json.items(get("/issues.json?status_id=*&sort=id&subject=~Bugcast&project_id=" + identifier)
                        .path("issues"))
                .stream()
                .map(issue -> get("/issues/" + issue.path("id") + ".json?include=journals,attachments")
                        .path("issue"))
                .toList();
    }

    @Override
    protected String trackerSection() {
        return "redmine:\n  url: " + proxy.url() + "\n  token: " + key + "\n";
    }

    @Override
    public Rehearsal rig() {
        return this;
    }

    @Override
    public String project() {
        return identifier;
    }

    @Override
    public String key(String bug) {
        return "#" + id(bug);
    }

    @Override
    public void file(Issue bug) {
        ObjectNode issue = Json.object()
                .put("project_id", identifier)
                .put("tracker_id", 1)
                .put("subject", "A bug")
                .put("priority_id", priority(bug.triage().severity()));
        Team.plan(bug.triage()).forEach(release -> issue.put("fixed_version_id", version(release)));
        ids.put(
                bug.key(),
                rest(bug.reporter().id(), "POST", "/issues.json", Json.object().set("issue", issue))
                        .at("/issue/id")
                        .asLong());
    }

    @Override
    public void comment(String bug, Person by) {
        edit(by.id(), id(bug), Json.object().put("notes", "Looking."));
    }

    @Override
    public void resolve(Issue bug, String resolution) {
        edit(
                bug.assignee().id(),
                id(bug.key()),
                Json.object()
                        .put(
                                "status_id",
                                resolution == null
                                        ? 4
                                        : idOf(
                                                "/issue_statuses.json",
                                                "issue_statuses",
                                                RedmineRows.status(resolution))));
    }

    @Override
    public void setSeverity(String bug, String severity) {
        edit(null, id(bug), Json.object().put("priority_id", priority(severity)));
    }

    /** Redmine puts no issue into a version that is closed. */
    @Override
    public void setRelease(String bug, String release) {
        String path = "/versions/" + version(release) + ".json";
        String status = get(path).at("/version/status").asText();
        rest(null, "PUT", path, Rig.json("{'version':{'status':'open'}}"));
        edit(null, id(bug), Json.object().put("fixed_version_id", version(release)));
        rest(null, "PUT", path, Rig.json("{'version':{'status':'" + status + "'}}"));
    }

    @Override
    public void plan(String bug, String version) {
        setRelease(bug, version);
    }

    /** The API cannot. */
    @Override
    public void renameSeverity(String from, String to) {
        parsed(send(
                "POST",
                "/rehearsal/priorities",
                Map.of(),
                Json.write(Json.object().put("id", priority(from)).put("name", to))
                        .getBytes(UTF_8)));
    }

    public void ship(String version) {
        JsonNode shipped = Rig.json(
                "{'version':{'name':'%s','status':'closed','due_date':'%s'}}".formatted(version, LocalDate.now(clock)));
        String versions = "/projects/" + identifier + "/versions.json";
        if (get(versions).findValuesAsText("name").contains(version)) {
            rest(null, "PUT", "/versions/" + version(version) + ".json", shipped);
        } else {
            rest(null, "POST", versions, shipped);
        }
    }

    @Override
    public void markProduction(String bug) {
        JsonNode category = rest(
                null,
                "POST",
                "/projects/" + identifier + "/issue_categories.json",
                Rig.json("{'issue_category':{'name':'Customer'}}"));
        edit(null, id(bug), Json.object().set("category_id", category.at("/issue_category/id")));
    }

    @Override
    public String productionField() {
        return "category";
    }

    @Override
    public void makeNoBug(String bug) {
        edit(null, id(bug), Json.object().put("tracker_id", 2));
    }

    /** Into a subproject, whose issues Redmine would list with the project's own if it were not told otherwise. */
    @Override
    public void moveAway(String bug) {
        ObjectNode child = Json.object()
                .put("name", "Part")
                .put("identifier", identifier + "-" + id(bug))
                .put(
                        "parent_id",
                        get("/projects/" + identifier + ".json")
                                .at("/project/id")
                                .asLong());
        edit(
                null,
                id(bug),
                Json.object()
                        .put(
                                "project_id",
                                rest(
                                                null,
                                                "POST",
                                                "/projects.json",
                                                Json.object().set("project", child))
                                        .at("/project/id")
                                        .asLong()));
    }

    @Override
    public void delete(String bug) {
        rest(null, "DELETE", "/issues/" + id(bug) + ".json", null);
    }

    @Override
    public void renameRelease(String from, String to) {
        rest(
                null,
                "PUT",
                "/versions/" + version(from) + ".json",
                Json.object().set("version", Json.object().put("name", to)));
    }

    @Override
    public void keepSettings(JsonNode settings) {
        writeWiki("h1. Bugcast\r\n\r\nAsk the test lead before you change this.\r\n\r\n<pre>\r\n" + Json.write(settings)
                + "\r\n</pre>");
    }

    @Override
    public List<Shown> forecastIssues() {
        return ownIssues().stream()
                .map(issue -> new Shown(
                        issue.path("subject").asText(),
                        Json.items(issue.path("journals")).stream()
                                .flatMap(journal -> Stream.ofNullable(Json.text(journal.path("notes"))))
                                .toList()))
                .toList();
    }

    @Override
    public void close() {
        proxy.close();
    }

    @Override
    public void fileStory(String key, String version) {
        fileOfType(key, "Feature", version);
    }

    @Override
    public void fileOfType(String key, String type, String version) {
        ObjectNode issue = Json.object()
                .put("project_id", identifier)
                .put("tracker_id", idOf("/trackers.json", "trackers", type))
                .put("subject", "A story")
                .put("fixed_version_id", version(version));
        ids.put(
                key,
                rest("tester-1", "POST", "/issues.json", Json.object().set("issue", issue))
                        .at("/issue/id")
                        .asLong());
    }

    @Override
    public void finishStory(String key) {
        edit(null, id(key), Json.object().put("status_id", idOf("/issue_statuses.json", "issue_statuses", "Closed")));
    }

    @Override
    public String description() {
        return ownIssues().get(0).path("description").asText();
    }

    @Override
    public void addToDescription(String words) {
        edit(
                null,
                ownIssues().get(0).path("id").asLong(),
                Json.object().put("description", description() + "\n\n" + words));
    }
}
