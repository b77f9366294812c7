package dev.bugcast.tracker.jira;

import static com.github.tomakehurst.wiremock.client.WireMock.containing;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathEqualTo;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.MappingBuilder;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import dev.bugcast.Environment;
import dev.bugcast.Json;
import dev.bugcast.Progress;
import dev.bugcast.Secret;
import dev.bugcast.Sleeper;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.config.Settings;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.sandbox.SettableClock;
import dev.bugcast.store.Database;
import dev.bugcast.store.IssueStore;
import dev.bugcast.sync.Sync;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;

/**
 * A Jira made of canned answers. They are written from Atlassian's OpenAPI files and from reports of live sites, and
 * owe nothing to the sandbox, so that the client and the sandbox cannot share a mistake unseen.
 */
final class MockJira implements AutoCloseable {
    static final String TOKEN = "t0p-s3cret";

    final WireMockServer server;
    final List<Duration> waits = new CopyOnWriteArrayList<>();
    final SettableClock clock = new SettableClock(Instant.parse("2026-03-01T00:00:00Z"));
    final Environment environment = new Environment(clock, waits::add, new Random(1), Progress.SILENT);
    final String api;

    private final String prefix;

    MockJira(boolean cloud, String prefix, UnaryOperator<WireMockConfiguration> options) {
        this.prefix = prefix;
        server = new WireMockServer(
                options.apply(WireMockConfiguration.options().dynamicPort().bindAddress("127.0.0.1")));
        server.start();
        api = prefix + (cloud ? "/rest/api/3" : "/rest/api/2");
        server.stubFor(get(prefix + "/rest/api/2/serverInfo")
                .willReturn(json(
                        "{'version':'1','deploymentType':'%s','baseUrl':'https://shop.example.com',"
                                + "'serverTime':'2026-03-01T01:00:00.000+0100'}",
                        cloud ? "Cloud" : "Server")));
        onGet(
                "/myself",
                json(
                        cloud
                                ? "{'accountId':'me','displayName':'Bugcast','timeZone':'Asia/Tokyo'}"
                                : "{'key':'me','name':'bugcast','displayName':'Bugcast','timeZone':'Asia/Tokyo'}"));
        onGet("/project/IF", json("{'id':'10000','key':'IF','name':'Interfaces'}"));
        onGet(
                "/project/IF/versions",
                json("[{'id':'7','name':'1.0','archived':false,'released':true,"
                        + "'releaseDate':'2026-01-15'},{'id':'8','name':'2.0','released':false}]"));
        server.stubFor(posting(cloud ? "/search/jql" : "/search")
                .atPriority(1)
                .withRequestBody(containing("issuetype not in"))
                .willReturn(json("{'issues':[],'total':0,'isLast':true}")));
        onGet(
                "/mypermissions",
                json("{'permissions':{'BROWSE_PROJECTS':{'id':'10','key':'BROWSE_PROJECTS','havePermission':true}}}"));
    }

    MockJira(boolean cloud) {
        this(cloud, "", UnaryOperator.identity());
    }

    /** JSON in single quotes. */
    static ResponseDefinitionBuilder json(String format, Object... values) {
        return okJson(format.formatted(values).replace('\'', '"'));
    }

    /** A bug of version 1.0 with nothing on it. Later keys replace earlier ones. */
    static String bug(int id, String moreFields, String more) {
        return ("{'id':'%d','key':'IF-%d','changelog':{'startAt':0,'maxResults':0,'total':0,"
                        + "'histories':[]}%s,'fields':{'project':{'key':'IF'},'issuetype':{'name':'Bug'},"
                        + "'created':'2026-02-01T10:00:00.000+0000',"
                        + "'updated':'2026-02-20T10:00:00.000+0000','reporter':null,'assignee':null,"
                        + "'priority':{'name':'High'},"
                        + "'resolution':null,'resolutiondate':null,'versions':[{'id':'7',"
                        + "'name':'1.0'}],'fixVersions':[],'labels':[],"
                        + "'comment':{'comments':[],'total':0},'worklog':{'worklogs':[],'total':0}%s}}")
                .formatted(id, id, more.isEmpty() ? "" : "," + more, moreFields.isEmpty() ? "" : "," + moreFields);
    }

    void onGet(String resource, ResponseDefinitionBuilder answer) {
        server.stubFor(getting(resource).willReturn(answer));
    }

    MappingBuilder getting(String resource) {
        return get(urlPathEqualTo(api + resource));
    }

    MappingBuilder posting(String resource) {
        return post(urlPathEqualTo(api + resource));
    }

    URI url() {
        return URI.create("http://127.0.0.1:" + server.port() + prefix);
    }

    Site connect() {
        return Site.connect(JiraConfig.of(url(), new JiraConfig.Token(null, new Secret(TOKEN))), environment);
    }

    ProjectHistory sync(Path folder) {
        IssueStore store = Database.open(new Secret("jdbc:sqlite:" + folder.resolve("store.db")), Sleeper.REAL)
                .issues("IF");
        Sync.run(new JiraProject(connect(), "IF"), Settings.DEFAULT, store, environment.progress());
        return store.history();
    }

    /** The bodies sent to a resource, oldest first, without the search for planned work. */
    List<JsonNode> bodies(String resource) {
        List<JsonNode> bodies = new ArrayList<>(server.getAllServeEvents().stream()
                .filter(event ->
                        event.getRequest().getUrl().replaceFirst("\\?.*", "").equals(api + resource))
                .map(event -> Json.parse(event.getRequest().getBodyAsString()))
                .filter(body -> !body.toString().contains("issuetype not in"))
                .toList());
        Collections.reverse(bodies);
        return bodies;
    }

    @Override
    public void close() {
        server.stop();
    }
}
