package dev.bugcast.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bugcast.Environment;
import dev.bugcast.Json;
import dev.bugcast.Progress;
import dev.bugcast.Rig;
import dev.bugcast.config.Config;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.jira.JiraException;
import dev.bugcast.jira.Site;
import dev.bugcast.nightly.ProjectRun;
import dev.bugcast.nightly.RunRequest;
import dev.bugcast.nightly.SettingsCheck;
import dev.bugcast.sandbox.SandboxServer;
import dev.bugcast.store.Database;
import dev.bugcast.store.Notes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a program that was written against 0.1.0 does. */
@SuppressWarnings("deprecation")
class AdaptersTest {
    @Test
    void theEntryPointsThatTakeASiteStillPublishAndThrowJirasOwnFailures(@TempDir Path folder) {
        try (Rig rig = Rig.shop(folder, JiraConfig.Flavor.CLOUD)) {
            Environment environment = new Environment(rig.clock, duration -> {}, new Random(1), Progress.SILENT);
            Config config = Config.read(rig.config(), Map.of());
            Config.Project shop = config.project("SHOP");
            Database database = Database.open(config.store(), environment.sleeper());
            Site site = Site.connect(config.jira(), environment);
            FieldSetup.run(site, List.of("SHOP"), database.notes(Notes.SITE), step -> {});
            SettingsCheck.against(site, "SHOP", shop.settings());
            NamedIssues.check(site, "SHOP", shop.settings().issue(), List.of(Optional.of("2.4")));
            ProjectRun run = new ProjectRun(site, database, config, shop, environment);
            RunRequest dry = new RunRequest(null, true, Json.object(), List.of(28));

            Publisher.Published published = new Publisher(site, "SHOP", shop.settings(), database)
                    .publish(run.run(dry).stories().get(0), "");

            assertThat(published).isEqualTo(new Publisher.Published(rig.issue().key(), true));
            assertThat(FieldIds.resolve(site, database.notes(Notes.SITE)).ids()).hasSize(10);
            rig.fault = (request, answer) -> SandboxServer.Reply.json(503, Json.object(), Map.of());
            assertThatThrownBy(() -> run.run(dry)).isExactlyInstanceOf(JiraException.class);
            rig.fault = (request, answer) -> SandboxServer.Reply.json(401, Json.object(), Map.of());
            assertThatThrownBy(() -> run.run(dry)).isInstanceOf(JiraException.LoginRefused.class);
        }
    }
}
