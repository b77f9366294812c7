package dev.bugcast;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.config.JiraConfig.Flavor;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.CountingStatus;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Triage;
import dev.bugcast.sandbox.Quirk;
import dev.bugcast.sandbox.SandboxServer;
import dev.bugcast.sandbox.SandboxSite;
import dev.bugcast.sandbox.SimulatedShop;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/** A sandbox Jira, a config that points at it, and a record of everything that passes between them. */
public final class Rig extends Rehearsal {
    public static final String TOKEN = "s3cret-T0KEN";

    private static final Pattern READING = Pattern.compile(
            "GET .*|POST .*/(search|search/jql|search/approximate-count|issue/bulkfetch|jql/parse)(\\?.*)?");

    public final SandboxSite site;
    public final SandboxServer server;

    public Rig(Path folder, Flavor flavor) {
        super(folder);
        site = new SandboxSite(flavor, clock);
        server = new SandboxServer(site, 0, flavor == Flavor.CLOUD ? "" : "/jira", TOKEN);
        server.intercept(this::pass);
        configure("projects: [{key: SHOP, releases: ['2.4']}]");
    }

    /**
     * With the simulated shop loaded and the fields set up. Charts are off, since drawing them is most of a run's time.
     */
    public static Rig shop(Path folder, Flavor flavor) {
        Rig rig = new Rig(folder, flavor);
        rig.site.load(SimulatedShop.history(TODAY, 120, 1), rig.clock.instant());
        rig.site.set(Quirk.NO_ATTACHMENTS, true);
        rig.run("setup").succeeded();
        return rig;
    }

    public static boolean isWrite(String request) {
        return !READING.matcher(request).matches();
    }

    /** The only forecast issue. */
    public SandboxSite.Shown issue() {
        assertThat(site.forecastIssues()).hasSize(1);
        return site.forecastIssues().get(0);
    }

    public String lastComment() {
        return issue().comments().get(issue().comments().size() - 1);
    }

    /** The keys of the shop's bugs that release 2.4 counts. */
    public static List<String> countedKeys() {
        ProjectHistory shop = SimulatedShop.history(TODAY, 120, 1);
        ProjectView view = new ProjectView(shop, CountingRules.DEFAULT, TODAY);
        return shop.issues().stream()
                .filter(issue -> view.verdict(issue, "2.4") == CountingStatus.COUNTED)
                .map(Issue::key)
                .toList();
    }

    /** Files one open bug now. */
    public void file(String key, String release, String reporter) {
        Issue bug = new Issue(
                key,
                "Bug",
                Issue.Role.BUG,
                clock.instant(),
                Person.named(reporter),
                null,
                new Triage("Major", null, null, List.of(release), List.of()),
                List.of(),
                List.of());
        site.load(new ProjectHistory(key.substring(0, key.indexOf('-')), List.of(bug), List.of()), Instant.MAX);
    }

    /** A request as a person's script would send it, with JSON in single quotes. */
    public JsonNode rest(String method, String resource, String body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(server.url() + "/rest/api/2" + resource))
                .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')))
                .header("Authorization", "Bearer " + TOKEN)
                .build();
        HttpResponse<String> response = HttpClient.newHttpClient()
                .sendAsync(request, HttpResponse.BodyHandlers.ofString())
                .join();
        assertThat(response.statusCode()).as(response.body()).isLessThan(300);
        return Json.parse(response.body());
    }

    public static JsonNode json(String singleQuoted) {
        return Json.parse(singleQuoted.replace('\'', '"'));
    }

    /** Waits for something that another thread or process does. The limit only ends a test that has already failed. */
    public static void await(String what, BooleanSupplier condition) {
        for (int polls = 0; !condition.getAsBoolean(); polls++) {
            assertThat(polls).as("waiting for " + what).isLessThan(2400);
            Sleeper.REAL.sleep(Duration.ofMillis(50));
        }
    }

    @Override
    protected String trackerSection() {
        return "jira:\n  url: " + server.url() + "\n  user: bugcast@example.com\n  token: " + TOKEN + "\n";
    }

    @Override
    public boolean changesSomething(String request) {
        return isWrite(request);
    }

    @Override
    public void close() {
        server.close();
    }
}
