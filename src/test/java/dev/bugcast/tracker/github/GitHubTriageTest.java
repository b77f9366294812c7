package dev.bugcast.tracker.github;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Rig;
import dev.bugcast.history.Version;
import dev.bugcast.tracker.Team;
import dev.bugcast.tracker.TrueHistory;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GitHubTriageTest {
    private static final LocalDate DUE = Rig.TODAY.minusDays(200);

    @TempDir
    Path folder;

    private GitHubRig shop() {
        GitHubRig rig = new GitHubRig(folder, TrueHistory.SMALL);
        rig.configure(
                "projects: [{key: example/shop, releases: ['2.4'], shipWhen: [{openAtMost: 0, severities: top}]}]");
        return rig;
    }

    /** An issue from some days ago, so that no later run reads it again for being new. */
    private static GitHubRepository.Item open(GitHubRig rig, String... labels) {
        Instant then = rig.clock.instant().minus(Duration.ofDays(5));
        GitHubRepository.Item item = rig.repository.open("tester-1", then);
        Stream.of(labels).forEach(label -> rig.repository.label(item, label, "tester-1", then));
        rig.repository.open("tester-2", rig.clock.instant());
        return item;
    }

    @ParameterizedTest
    @ValueSource(strings = {"ouch>release-blocker", "ouch>priority: critical 🔥", "odd>type: bug", "type"})
    void whatIsRenamedIntoAMeaningHoldsTheSameNight(String rename) {
        try (GitHubRig rig = shop()) {
            GitHubRepository.Item item = rename.startsWith("ouch")
                    ? open(rig, "bug", "severity: Minor", "ouch")
                    : open(rig, "odd", "severity: Blocker");
            item.type = "Problem";
            rig.forecast("--dry-run");
            rig.run("gate", "--ship-on", Rig.TODAY).succeeded();
            if (rename.equals("type")) {
                item.type = "Bug";
            } else {
                rig.repository.renameLabel(rename.split(">")[0], rename.split(">")[1]);
            }
            rig.passDays(1);

            assertThat(rig.forecast("--dry-run")).isEqualTo(rig.cleanForecast());
            assertThat(rig.run("gate"))
                    .matches(result -> result.code() == 3 && result.out().contains("#" + item.number));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "v2.3.0, false, false, 20",
        "2.3, false, false, 20",
        "v2.3.0, true, false, 45",
        "v2.3.0, false, true, 45",
        "v2.3.1, false, false, 45",
        "v2.3.0-rc1, false, false, 45"
    })
    void aMilestoneShippedOnTheDayOfItsReleaseAndElseOfItsClosing(
            String tag, boolean draft, boolean prerelease, int daysLate) {
        try (GitHubRig rig = shop()) {
            rig.repository.milestones.set(0, new Version("2.3", DUE.plusDays(45), true));
            rig.repository.dueDates.put("2.3", DUE);
            rig.repository.releases.add(new GitHubRepository.Release(tag, DUE.plusDays(20), draft, prerelease));

            assertThat(rig.forecast("--dry-run", "--release", "2.3")
                            .path("shipped")
                            .asText())
                    .isEqualTo(DUE.plusDays(daysLate).toString());
        }
    }

    @Test
    void nothingIsPublishedForABucketAndAVerdictIsWithdrawnOnceTheSuccessorHasShipped() {
        try (GitHubRig rig = shop()) {
            rig.configure("projects: [example/shop]");
            for (String name : List.of("Backlog", "Parking", "2.3.3")) {
                rig.repository.milestones.add(new Version(name, null, false));
                IntStream.range(0, 10)
                        .forEach(bug -> rig.repository.setMilestone(
                                open(rig, "bug", "severity: Blocker"), name, "tester-1", rig.clock.instant()));
            }
            rig.run("run").succeeded();
            rig.repository.milestones.add(new Version("2.3.4", Rig.TODAY, true));
            rig.passDays(1);
            rig.run("run").succeeded();

            assertThat(rig.forecastIssues())
                    .extracting(Team.Shown::summary)
                    .containsExactly("Bugcast forecast: 2.3.3", "Bugcast forecast: 2.4");
            assertThat(rig.forecastIssues().get(0).comments())
                    .last()
                    .asString()
                    .contains("its successor")
                    .doesNotContain("Hold");
        }
    }
}
