package dev.bugcast.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Fixtures;
import dev.bugcast.SharedData;
import dev.bugcast.files.InputFile;
import dev.bugcast.files.VersionsFile;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.report.OutputFile;
import dev.bugcast.sandbox.SimulatedRelease;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * More late bugs, a reopening or a lost column never turns another verdict into a ship. The properties teams, project,
 * releases and everyLoss make a long run of it.
 */
class BadNewsNeverHelpsTest {
    private static final List<String> COLUMNS = List.of(
            "Issue key",
            "Issue Type",
            "Priority",
            "Reporter",
            "Created",
            "Status",
            "Resolved",
            "Affects Version/s",
            "Fix Version/s");

    /** The columns that say whether a bug holds a release. */
    private static final List<List<String>> LOSSES = List.of(
            List.of("Issue Type"),
            List.of("Priority"),
            List.of("Resolved"),
            List.of("Status"),
            List.of("Status", "Resolved"),
            List.of("Fix Version/s"),
            List.of("Affects Version/s"),
            List.of("Reporter"));

    @TempDir
    Path folder;

    /** A release on the eve of its ship day, with the bugs as they stood then. */
    private record Eve(List<Issue> bugs, List<Version> versions, String release, LocalDate day) {

        static Eve of(ProjectHistory history, String release, LocalDate day) {
            Instant end = day.plusDays(1).atStartOfDay(ZoneOffset.UTC).toInstant();
            List<Issue> known = history.issues().stream()
                    .filter(issue ->
                            issue.role() == Issue.Role.BUG && issue.created().isBefore(end))
                    .map(bug -> new Issue(
                            bug.key(),
                            bug.type(),
                            bug.role(),
                            bug.created(),
                            bug.reporter(),
                            null,
                            bug.triageBefore(end),
                            List.of(),
                            List.of()))
                    .toList();
            return new Eve(known, history.versions(), release, day);
        }

        Eve with(List<Issue> others) {
            return new Eve(others, versions, release, day);
        }

        boolean ships() {
            return ships(new ProjectHistory("SIM", bugs, versions));
        }

        boolean ships(ProjectHistory history) {
            Decision decision = Forecaster.forecast(
                            new ProjectView(history, CountingRules.DEFAULT, day), release, ForecastOptions.DEFAULT)
                    .decision();
            return decision != null && decision.verdict() == Decision.Verdict.SHIP;
        }
    }

    private static Eve withLateBugs(Eve eve, Random random) {
        List<Issue> bugs = new ArrayList<>(eve.bugs());
        int days = List.of(1, 3, 21).get(random.nextInt(3));
        boolean fixed = random.nextBoolean();
        List<String> found = random.nextInt(4) == 0 ? List.of() : List.of(eve.release());
        for (int left = List.of(3, 12, 25, 80).get(random.nextInt(4)); left > 0; left--) {
            Instant filed =
                    eve.day().minusDays(random.nextInt(days)).atTime(9, 0).toInstant(ZoneOffset.UTC);
            Triage triage = new Triage(
                    "Minor", fixed ? "Fixed" : null, fixed ? filed.plusSeconds(3600) : null, found, List.of());
            Person reporter =
                    eve.bugs().get(eve.bugs().size() - 1 - random.nextInt(5)).reporter();
            bugs.add(new Issue(
                    "LATE-" + left, "Bug", Issue.Role.BUG, filed, reporter, null, triage, List.of(), List.of()));
        }
        return eve.with(bugs);
    }

    private static Eve withAReopening(Eve eve, Random random) {
        List<Issue> bugs = new ArrayList<>(eve.bugs());
        List<Issue> fixed = bugs.stream()
                .filter(bug -> "Fixed".equals(bug.triage().resolution()))
                .toList();
        Issue bug = fixed.get(fixed.size() - 1 - random.nextInt(Math.min(60, fixed.size())));
        Instant now = eve.day().atTime(23, 59).toInstant(ZoneOffset.UTC);
        bugs.set(
                bugs.indexOf(bug),
                bug.withHistory(
                        bug.triage().withResolution(null, null),
                        List.of(new Issue.Superseded(now, bug.triage())),
                        bug.activity()));
        return eve.with(bugs);
    }

    private boolean shipsWithout(List<String> lost, Eve eve) {
        Stream<List<String>> rows = eve.bugs().stream()
                .map(bug -> List.of(
                        bug.key(),
                        "Bug",
                        Objects.toString(bug.triage().severity(), ""),
                        bug.reporter() == null ? "" : bug.reporter().id(),
                        bug.created().toString(),
                        bug.triage().resolved() == null ? "Open" : "Closed",
                        Objects.toString(bug.triage().resolved(), ""),
                        String.join("; ", bug.triage().affectsVersions()),
                        String.join("; ", bug.triage().fixVersions())));
        Path file = folder.resolve("export.csv");
        OutputFile.write(
                file,
                Stream.concat(Stream.of(COLUMNS), rows)
                        .map(row -> IntStream.range(0, row.size())
                                .filter(i -> !lost.contains(COLUMNS.get(i)))
                                .mapToObj(row::get)
                                .collect(Collectors.joining(",")))
                        .collect(Collectors.joining("\n")));
        return eve.ships(
                ((InputFile.Export) InputFile.read(List.of(file), Fixtures.PLAIN_FILE, false)).history(eve.versions()));
    }

    private void assertThatNoneHelps(List<Eve> eves, long seed) {
        Random random = new Random(seed);
        List<Eve> held = eves.stream().filter(eve -> !eve.ships()).toList();
        List<String> helped = new ArrayList<>();
        for (Eve eve : held) {
            String name = eve.release() + " on " + eve.day();
            if (withLateBugs(eve, random).ships()) {
                helped.add(name + ", by late bugs");
            }
            if (withAReopening(eve, random).ships()) {
                helped.add(name + ", by a reopening");
            }
            for (List<String> lost :
                    Boolean.getBoolean("everyLoss") ? LOSSES : List.of(LOSSES.get(random.nextInt(LOSSES.size())))) {
                if (shipsWithout(lost, eve) && !shipsWithout(List.of(), eve)) {
                    helped.add(name + ", by the loss of " + lost);
                }
            }
        }
        assertThat(held).isNotEmpty();
        assertThat(helped).isEmpty();
    }

    @Test
    void onSimulatedReleases() {
        assertThatNoneHelps(
                IntStream.range(0, Integer.getInteger("teams", 12))
                        .mapToObj(BadNewsNeverHelpsTest::simulated)
                        .toList(),
                1);
    }

    /** Four releases, of which the last has more or fewer bugs than the others, and is fixed faster or slower. */
    private static Eve simulated(int seed) {
        Random random = new Random(seed);
        LocalDate start = LocalDate.of(2024, 1, 1);
        List<Issue> bugs = new ArrayList<>();
        List<Version> versions = new ArrayList<>();
        for (int minor = 0; minor < 4; minor++) {
            int hidden = minor < 3 ? 70 : 20 + random.nextInt(200);
            SimulatedRelease release = SimulatedRelease.of(
                    "1." + minor, start.plusDays(100L * minor), hidden, 0.004 + 0.006 * random.nextDouble(), 4);
            bugs.addAll(release.bugs("SIM", bugs.size() + 1, 190, random.nextLong()));
            versions.add(new Version("1." + minor, start.plusDays(100L * minor + 100), minor < 3));
        }
        return Eve.of(new ProjectHistory("SIM", bugs, versions), "1.3", start.plusDays(400 - (seed % 3 == 0 ? 10 : 0)));
    }

    @Test
    void onRealReleases() {
        Path file = SharedData.file("data/tracker/" + System.getProperty("project", "ZOOKEEPER") + ".csv");
        List<Version> versions =
                VersionsFile.read(Path.of(file.toString().replace(".csv", ".versions.csv")), Fixtures.PLAIN_FILE);
        ProjectHistory history =
                ((InputFile.Export) InputFile.read(List.of(file), Fixtures.PLAIN_FILE, false)).history(versions);
        List<Eve> eves = versions.stream()
                .filter(version -> version.released() && version.releaseDate() != null)
                .map(version ->
                        Eve.of(history, version.name(), version.releaseDate().minusDays(1)))
                .filter(eve -> eve.bugs().size() > 100)
                .limit(Integer.getInteger("releases", 20))
                .toList();

        assertThatNoneHelps(eves, 2);
    }
}
