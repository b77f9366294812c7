package dev.bugcast.tracker.github;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.oas.OpenApi30;
import dev.bugcast.Json;
import dev.bugcast.Loopback;
import dev.bugcast.Rig;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.sandbox.SandboxServer.Reply;
import dev.bugcast.tracker.TrueHistory;
import dev.bugcast.tracker.github.GitHubRepository.Item;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds Bugcast's requests and the stand-in's replies to GitHub's own OpenAPI description, and Bugcast to replies that
 * GitHub recorded.
 */
class GitHubDescriptionTest {
    private final Map<String, JsonSchema> schemas = new HashMap<>();
    private final Set<String> used = new TreeSet<>();
    private JsonNode description;

    @TempDir
    Path folder;

    private static JsonNode octokit(String file) throws IOException {
        String packages = System.getenv("BUGCAST_TEST_OCTOKIT");
        assumeTrue(
                packages != null, "BUGCAST_TEST_OCTOKIT names no folder with @octokit/openapi and @octokit/fixtures");
        return Json.parse(Files.readAllBytes(Path.of(packages, file)));
    }

    @Test
    void everyRequestAndEveryReplyIsAsDescribed() throws IOException {
        description = octokit("openapi/generated/api.github.com.json");
        // The validator takes no null for "nullable" beside "allOf", which this one key has.
        description.findParents("archived_by").stream()
                .map(parent -> parent.path("archived_by"))
                .filter(JsonNode::isObject)
                .forEach(key -> ((ObjectNode) key).remove("allOf"));
        List<Map.Entry<Loopback.Call, Reply>> exchanges = new CopyOnWriteArrayList<>();
        try (GitHubRig rig = new GitHubRig(folder, TrueHistory.SHOP)) {
            rig.watcher = (call, reply) -> exchanges.add(Map.entry(call, reply));
            rig.keepSettings(Rig.json("{'timePause':9}"));
            rig.repository.releases.add(new GitHubRepository.Release("v2.3.0", Rig.TODAY.minusDays(184), false, false));
            rig.run("run").succeeded();
            Item own = rig.ownIssues().get(0);
            rig.repository.record(
                    own,
                    "commented",
                    "bugcast",
                    rig.clock.instant(),
                    own.comments().findFirst().orElseThrow().text);
            rig.passDays(1);
            rig.gitHub.repository.items.firstEntry().getValue().type = "Bug";
            rig.setRelease("SHOP-1", "2.4");
            rig.setSeverity("SHOP-1", "Minor");
            rig.resolve(TrueHistory.SHOP.issues().get(0), null);
            rig.delete("SHOP-2");
            rig.moveAway("SHOP-3");
            rig.run("run").succeeded();
            rig.renameRelease("2.4", "Spring");
            rig.run("run").succeeded();
        }

        exchanges.forEach(exchange -> check(exchange.getKey(), exchange.getValue()));

        assertThat(used)
                .containsExactlyInAnyOrder(
                        "users/get-authenticated",
                        "repos/get",
                        "repos/list-releases",
                        "repos/get-content",
                        "search/issues-and-pull-requests",
                        "issues/list-labels-for-repo",
                        "issues/list-milestones",
                        "issues/list-for-repo",
                        "issues/list-comments-for-repo",
                        "issues/list-events-for-repo",
                        "issues/list-events-for-timeline",
                        "issues/get",
                        "issues/create",
                        "issues/update",
                        "issues/list-comments",
                        "issues/create-comment",
                        "issues/update-comment",
                        "issues/delete-comment");
    }

    private void check(Loopback.Call call, Reply reply) {
        String path = call.uri()
                .getPath()
                .substring(GitHubStandIn.BASE.length())
                .replace("/repositories/" + GitHubRepository.ID, "/repos/example/shop");
        JsonNode operation = description
                .path("paths")
                .propertyStream()
                .filter(entry -> path.matches(entry.getKey()
                        .replace("{path}", ".+")
                        .replaceAll("\\{\\w+_(number|id)}", "\\\\d+")
                        .replaceAll("\\{[\\w-]+}", "[^/]+")))
                .map(entry -> entry.getValue().path(call.method().toLowerCase(Locale.ROOT)))
                .filter(JsonNode::isObject)
                .findFirst()
                .orElseThrow(() -> new AssertionError("GitHub has no " + call));
        used.add(operation.path("operationId").asText());
        Map<String, JsonNode> parameters = Json.items(operation.path("parameters")).stream()
                .map(this::resolved)
                .collect(Collectors.toMap(
                        parameter -> parameter.path("name").asText(), parameter -> parameter.path("schema")));
        call.query().forEach((name, value) -> {
            assertThat(parameters).as("%s", call).containsKey(name);
            assertFits(value.matches("\\d+") ? Json.parse(value) : TextNode.valueOf(value), parameters.get(name), call);
        });
        if (call.body().length > 0) {
            JsonNode schema = operation.at("/requestBody/content/application~1json/schema");
            assertFits(call.json(), schema, call);
            call.json()
                    .fieldNames()
                    .forEachRemaining(
                            name -> assertThat(schema.path("properties").has(name))
                                    .as("%s of %s", name, call)
                                    .isTrue());
        }
        JsonNode response = resolved(operation.path("responses").path(Integer.toString(reply.status())));
        assertThat(response.isObject())
                .as("%s may answer %d", call, reply.status())
                .isTrue();
        if (reply.body().length > 0) {
            assertFits(
                    Json.parse(new String(reply.body(), UTF_8)),
                    response.at("/content/application~1json/schema"),
                    call);
        }
    }

    private JsonNode resolved(JsonNode node) {
        return node.has("$ref") ? description.at(node.path("$ref").asText().substring(1)) : node;
    }

    private void assertFits(JsonNode value, JsonNode schema, Loopback.Call call) {
        JsonSchema compiled = schemas.computeIfAbsent(
                schema.toString(),
                unused -> JsonSchemaFactory.getInstance(
                                SpecVersion.VersionFlag.V4,
                                builder -> builder.metaSchema(OpenApi30.getInstance())
                                        .defaultMetaSchemaIri(
                                                OpenApi30.getInstance().getIri()))
                        .getSchema(
                                schema.<ObjectNode>deepCopy().set("components", description.path("components")),
                                SchemaValidatorsConfig.builder()
                                        .nullableKeywordEnabled(true)
                                        .preloadJsonSchema(false)
                                        .build()));

        assertThat(compiled.validate(value)).as("%s", call).isEmpty();
    }

    @Test
    void recordedPagesAreFollowedToTheirEndAndARecordedRenameIsNamed() throws IOException {
        Deque<JsonNode> pages = new ArrayDeque<>(
                Json.items(octokit("fixtures/scenarios/api.github.com/paginate-issues/normalized-fixture.json")));
        List<JsonNode> renaming =
                Json.items(octokit("fixtures/scenarios/api.github.com/rename-repository/normalized-fixture.json"));
        try (GitHubRig rig = new GitHubRig(folder, new ProjectHistory("SHOP", List.of(), List.of()))) {
            rig.fault = (request, answer) -> !pages.isEmpty()
                            && (request.contains("/issues?state=all")
                                    || request.endsWith(
                                            pages.peek().path("path").asText()))
                    ? recorded(pages.pop())
                    : answer.get();
            rig.run("run", "--dry-run").succeeded();
            assertThat(pages).isEmpty();

            rig.fault = (request, answer) -> request.endsWith("/user")
                    ? answer.get()
                    : recorded(renaming.get(request.endsWith("/repos/example/shop") ? 1 : 2));
            rig.run("run").refused(1, "is now octokit-fixture-org/rename-repository-newname");
        }
    }

    private static Reply recorded(JsonNode exchange) {
        return Reply.json(
                exchange.path("status").asInt(),
                exchange.path("response"),
                Stream.of("link", "location")
                        .filter(exchange.path("headers")::has)
                        .collect(Collectors.toMap(
                                name -> name,
                                name -> exchange.path("headers").path(name).asText())));
    }
}
