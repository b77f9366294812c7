package dev.bugcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Environment;
import dev.bugcast.Progress;
import dev.bugcast.Rig;
import dev.bugcast.config.JiraConfig.Flavor;
import dev.bugcast.files.TextFile;
import dev.bugcast.sandbox.Quirk;
import dev.bugcast.sandbox.SandboxServer.Login;
import dev.bugcast.sandbox.SandboxServer.Reply;
import dev.bugcast.sandbox.SimulatedShop;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The first day on Cloud, with an admin's own login and with scoped tokens. The sandbox also plays the gateway. */
class TokensTest {
    private static final String BOT = "bot@example.com";
    private static final String ADMIN = "admin@example.com";

    @TempDir
    Path folder;

    private Rig rig;
    private String usualGateway;

    @BeforeEach
    void start() {
        rig = new Rig(folder, Flavor.CLOUD);
        usualGateway = System.setProperty("bugcast.gateway", rig.server.url().toString());
        rig.site.load(SimulatedShop.history(Rig.TODAY, 120, 1), rig.clock.instant());
        rig.site.set(Quirk.NO_ATTACHMENTS, true);
        rig.server.admit(new Login(ADMIN, "admins", true, Set.of()));
        rig.server.admit(new Login(BOT, "classic", false, Set.of()));
        rig.server.admit(
                new Login(BOT, "scoped", false, Set.of("read:jira-user", "read:jira-work", "write:jira-work")));
        rig.server.admit(new Login(BOT, "reading", false, Set.of("read:jira-user", "read:jira-work")));
        rig.server.admit(new Login(BOT, "nameless", false, Set.of("read:jira-work")));
    }

    @AfterEach
    void stop() {
        if (usualGateway == null) {
            System.clearProperty("bugcast.gateway");
        } else {
            System.setProperty("bugcast.gateway", usualGateway);
        }
        rig.close();
    }

    private Cli.Result run(String token, Object... args) {
        return Cli.run(
                new Environment(rig.clock, duration -> {}, new Random(1), Progress.SILENT),
                Map.of("JIRA_TOKEN", token),
                "",
                Stream.concat(Stream.of(args), Stream.of("--config", rig.config()))
                        .toArray());
    }

    private Cli.Result init(String token) {
        return run(token, "init", "--force", "--url", rig.server.url(), "--user", BOT, "--project", "SHOP");
    }

    @ParameterizedTest
    @ValueSource(strings = {"classic", "scoped"})
    void initThenSetupAsAnAdminTwiceThenRun(String token) {
        init(token).succeeded();
        assertThat(TextFile.read(rig.config(), 1, null).contains("gateway: true"))
                .isEqualTo(token.equals("scoped"));

        run(token, "setup").refused(1, "--user");
        run("admins", "setup").refused(1, "--user");
        assertThat(run("admins", "setup", "--user", ADMIN).succeeded().out()).contains("Created");
        assertThat(run("admins", "setup", "--user", ADMIN).succeeded().out())
                .contains("Found")
                .doesNotContain("Created");

        assertThat(run(token, "doctor").succeeded().out()).doesNotContain("scope");
        run(token, "run", "--release", "2.4").succeeded();
        assertThat(rig.issue().fields()).containsKeys("Bugcast Status", "Bugcast Decision");
    }

    @Test
    void aMissingScopeIsNamedByDoctorAndByARunAndTheTokenIsNotCalledWrong() {
        init("reading").succeeded();

        Cli.Result doctor = run("reading", "doctor");
        Cli.Result night = run("reading", "run", "--release", "2.4");

        assertThat(doctor.code()).isOne();
        assertThat(doctor.out()).contains("write:jira-work").doesNotContain("expired", "may publish");
        night.refused(1, "write:jira-work", "scope does not match");
        assertThat(night.err()).doesNotContain("expired");
        assertThat(rig.site.forecastIssues()).isEmpty();
        init("nameless").refused(1, "read:jira-user");
        init("no such token").refused(1, "wrong or has expired");
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 401, 403})
    void anErrorUnderMessageIsShownWithoutTheToken(int status) {
        init("classic").succeeded();
        rig.fault = (request, answer) -> request.endsWith("/versions")
                ? Reply.json(status, Rig.json("{'message':'The allowlist forbids classic.'}"), Map.of())
                : answer.get();

        assertThat(run("classic", "run").err())
                .contains("The allowlist forbids")
                .doesNotContain("classic");
    }
}
