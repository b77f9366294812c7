package dev.bugcast.publish.chat;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Loopback;
import dev.bugcast.Rig;
import dev.bugcast.cli.Cli;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Version;
import dev.bugcast.sandbox.SandboxServer.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against a server on loopback. No real Slack or Teams was tried. */
class NotifyTest {
    private static final String SECRET = "T000/B000/s3cretPath";

    @TempDir
    Path folder;

    private final List<JsonNode> received = new CopyOnWriteArrayList<>();
    private volatile int status = 200;

    private final Loopback hook = new Loopback(call -> {
        if (status == 200) {
            received.add(call.json());
        }
        return new Reply(
                status, Map.of("Location", "/" + SECRET), call.uri().toString().getBytes(UTF_8));
    });

    @AfterEach
    void stop() {
        hook.close();
    }

    private Rig shop(String format) {
        Rig rig = Rig.shop(folder, JiraConfig.Flavor.CLOUD);
        rig.configure("projects: [{key: SHOP, notify: [{url: '" + hook.url() + "/" + SECRET + "', format: " + format
                + "}]}]");
        return rig;
    }

    private static void fileABlocker(Rig rig, String key) {
        rig.file(key, "2.4", "tester-1");
        rig.site.edit(key, Rig.json("{'priority':{'name':'Blocker'}}"));
    }

    @Test
    void eachPieceOfNewsIsSentOnceAndNeverFromADryRun() {
        try (Rig rig = shop("json")) {
            fileABlocker(rig, "SHOP-901");
            rig.forecast("--dry-run");
            assertThat(received).isEmpty();

            rig.forecast();
            rig.forecast();
            assertThat(received).singleElement().satisfies(news -> {
                assertThat(news.path("blocking").findValuesAsText("key")).contains("SHOP-901");
                assertThat(news.path("url").asText())
                        .endsWith("/browse/" + rig.issue().key());
            });

            fileABlocker(rig, "SHOP-950");
            rig.forecast();
            rig.site.load(
                    new ProjectHistory("SHOP", List.of(), List.of(new Version("2.4", Rig.TODAY.plusDays(43), false))),
                    Instant.MAX);
            rig.forecast();

            assertThat(received)
                    .extracting(news -> news.path("verdict").asText())
                    .hasSize(3)
                    .containsOnly(received.get(0).path("verdict").asText());
            assertThat(rig.issue().comments()).hasSize(3);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 302, 404, 503})
    void aHookThatIsDownCostsNoForecastLeaksNoAddressAndIsToldLater(int failure) throws IOException {
        try (Rig rig = shop("slack")) {
            status = failure;
            Cli.Result run = rig.run("run").succeeded();
            Cli.Result doctor = rig.run("doctor", "--test-notify");
            assertThat(run.err()).contains("hook 1 (slack) was not told");
            assertThat(doctor.code()).isEqualTo(1);

            status = 200;
            rig.forecast();
            rig.forecast();

            assertThat(received).hasSize(1);
            assertThat(String.join(
                            " ",
                            run.toString(),
                            doctor.toString(),
                            rig.issue().toString(),
                            rig.run("settings").toString(),
                            Files.readString(folder.resolve("bugcast.db"), ISO_8859_1)))
                    .doesNotContain("s3cretPath");
        }
    }

    @ParameterizedTest
    @CsvSource({"slack, /blocks/0/text/text", "teams, /attachments/0/content/body/0/inlines/0/text", "json, /text"})
    void aReleasesNameMentionsNobodyAndTheDoctorSendsATest(String format, String title) {
        try (Rig rig = shop(format)) {
            rig.site.renameVersion("SHOP", "2.4", "2.4 <!channel> @here <at>Ann</at>");
            rig.forecast();
            rig.run("doctor").succeeded();
            assertThat(received).singleElement().satisfies(news -> {
                assertThat(news.at(title).asText())
                        .contains("SHOP 2.4", "channel")
                        .doesNotContain("@here", "<at>");
                assertThat(format.equals("teams") || !news.at(title).asText().contains("<!channel>"))
                        .isTrue();
            });

            rig.run("doctor", "--test-notify").succeeded();
            assertThat(received.get(1).at(title).asText()).contains("test message");
        }
    }

    @Test
    void aProjectsOwnSettingsCannotNameAHook() {
        try (Rig rig = Rig.shop(folder, JiraConfig.Flavor.CLOUD)) {
            rig.rest(
                    "PUT",
                    "/project/SHOP/properties/bugcast.settings",
                    "{'notify':[{'url':'" + hook.url() + "','format':'json'}]}");

            rig.run("run").refused(1, "notify");
            assertThat(received).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"channel_is_archived", "no_service"})
    void slacksReasonForARefusalIsTold(String reason) {
        try (Loopback slack = new Loopback(call -> new Reply(410, Map.of(), reason.getBytes(UTF_8)));
                Rig rig = Rig.shop(folder, JiraConfig.Flavor.CLOUD)) {
            rig.configure(
                    "projects: [{key: SHOP, notify: [{url: '" + slack.url() + "/" + SECRET + "', format: slack}]}]");
            assertThat(rig.run("run").succeeded().err()).contains("410 (" + reason + ")");
        }
    }
}
