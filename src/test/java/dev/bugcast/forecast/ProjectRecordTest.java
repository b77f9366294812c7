package dev.bugcast.forecast;

import static dev.bugcast.forecast.Histories.FADING;
import static dev.bugcast.forecast.Histories.FLAT;
import static dev.bugcast.forecast.Histories.START;
import static dev.bugcast.forecast.Histories.bugs;
import static dev.bugcast.forecast.Histories.filed;
import static dev.bugcast.forecast.Histories.forecast;
import static dev.bugcast.forecast.Histories.history;
import static dev.bugcast.forecast.Histories.median;
import static dev.bugcast.forecast.Histories.project;
import static dev.bugcast.forecast.Histories.view;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.forecast.figures.Calibration;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.sandbox.SimulatedRelease;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** What a forecast learns from its project's past, and what it keeps of that between nights. */
class ProjectRecordTest {
    private static ProjectHistory twoReleases(long seed) {
        return project(
                List.of(new Version("0.9", START.minusDays(20), true)),
                SimulatedRelease.of("0.9", START.minusDays(200), 300, 0.005, 4).bugs("OLD", 1, 400, seed),
                FADING.bugs("SIM", 1, 200, seed + 1));
    }

    private static DatedForecast with(ReplayCache cache, ProjectHistory history, int day) {
        return new Forecaster(view(history, day), cache).forecast("1.0", ForecastOptions.DEFAULT);
    }

    @Test
    void theFirstNightCountsEachSundayWhoseFourWeeksAreOver() {
        // The tenth bug comes on day 9, so the Sundays are days 13, 20, and so on.
        ProjectHistory oneADay = project(List.of(), bugs("1.0", 200, i -> i, i -> "tester-" + i % 3));

        assertThat(forecast(oneADay, 40).calibration()).isEqualTo(new Calibration(0, 0));
        assertThat(forecast(oneADay, 41).calibration().checked()).isEqualTo(1);
        assertThat(forecast(oneADay, 41 + 70).calibration().checked()).isEqualTo(11);
    }

    @Test
    void rangesThatCouldNotHoldAreCountedAsMissed() {
        // Each week brings twice the bugs of the one before.
        ProjectHistory exploding = project(
                List.of(),
                bugs("1.0", 4000, i -> (int) (7 * Math.log1p(i / 3.0) / Math.log(2)), i -> "tester-" + i % 3));
        Calibration calibration = forecast(exploding, 70).calibration();

        assertThat(calibration.checked()).isGreaterThan(2);
        assertThat(calibration.held()).isZero();
    }

    @Test
    void aTeamWhoseBugsNeverFadeIsForecastByItsOwnRecord() {
        double ratio = median(IntStream.range(0, 12)
                .parallel()
                .mapToObj(seed -> history(FLAT, seed))
                .mapToDouble(history ->
                        (double) forecast(history, 500).next().get(1).bugs().p50()
                                / filed(history, "1.0", START.plusDays(500), 91)));

        assertThat(ratio).isBetween(0.8, 1.25);
    }

    @Test
    void aNightReplaysOnlyWhatIsNew() {
        ProjectHistory history = twoReleases(1);
        ReplayCache first = new ReplayCache();
        with(first, history, 99);
        ReplayCache nextNight = new ReplayCache(first.used());
        with(nextNight, history, 100);
        ReplayCache nextWeek = new ReplayCache(nextNight.used());
        with(nextWeek, history, 107);

        assertThat(first.replayed()).isGreaterThan(30);
        assertThat(nextNight.replayed()).isZero();
        assertThat(nextWeek.replayed()).isEqualTo(2);
    }

    @Property(seed = "4", tries = 24)
    void keptReplaysChangeNothingWhateverIsEditedInThePast(
            @ForAll @IntRange(max = 3) int edit,
            @ForAll @IntRange(max = 350) int which,
            @ForAll @IntRange(max = 9) int seed) {
        ProjectHistory before = twoReleases(seed);
        List<Issue> issues = new ArrayList<>(before.issues());
        Issue old = issues.remove(which);
        Triage triage = edit == 1 ? new Triage("Major", null, null, List.of("0.8"), List.of()) : old.triage();
        if (edit != 0) {
            Person reporter = edit == 2 ? Person.named("somebody else") : old.reporter();
            issues.add(new Issue(
                    old.key(), "Bug", old.role(), old.created(), reporter, null, triage, List.of(), old.activity()));
        }
        ProjectHistory after =
                project(edit == 3 ? List.of(new Version("0.9", START.minusDays(60), true)) : before.versions(), issues);
        ReplayCache kept = new ReplayCache();
        with(kept, before, 100);
        ReplayCache warm = new ReplayCache(kept.used());
        ReplayCache cold = new ReplayCache();

        assertThat(with(warm, after, 101)).isEqualTo(with(cold, after, 101));
        cold.used()
                .forEach((digest, outlook) ->
                        assertThat(warm.used().get(digest).numbers()).isEqualTo(outlook.numbers()));
    }
}
