package dev.bugcast.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Json;
import dev.bugcast.config.Settings;
import dev.bugcast.config.SettingsJson;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.ShipQuestion;
import dev.bugcast.forecast.internal.predictive.learning.ReplayCache;
import dev.bugcast.forecast.training.SimulatedTeams;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.ProjectView;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Renders simulated nights, and holds every text to the rules that keep it from contradicting itself. */
class StoryRulesTest {
    private static final int TEAMS = 30;
    private static final List<Integer> LEADS = List.of(-1, 0, 0, 7, 28, 56, 84);
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    private static final List<String> CRITERIA = List.of(
            "[{openAtMost: 0, severities: top}, {escapesAtMost: usual}]",
            "openAtMost:5,escapesAtMost:20",
            "openAtMost:usual,foundShare:0.8",
            "escapesAtMost:60",
            "bugsPerWeekAtMost:3");

    private static Stream<Story> nights(int team) {
        Random random = new Random(new Random(500 + team).nextLong());
        SimulatedTeams.Project made = SimulatedTeams.shipping(random);
        LocalDate shipped = made.history().versions().stream()
                .filter(version -> version.name().equals(made.release()))
                .findFirst()
                .orElseThrow()
                .releaseDate();
        ReplayCache cache = new ReplayCache();
        return LEADS.stream().map(lead -> {
            LocalDate day = shipped.minusDays(Math.max(1, lead));
            ProjectView view = new ProjectView(made.history(), CountingRules.DEFAULT, day);
            Settings settings = Settings.DEFAULT.withFlags(Json.object()
                    .set("shipWhen", SettingsJson.value("shipWhen", CRITERIA.get(random.nextInt(CRITERIA.size())))));
            ForecastOptions options = settings.forecastOptions(ForecastOptions.DEFAULT.horizons())
                    .asking(new ShipQuestion(lead <= 0 ? day : null, null));
            return new Story(new Forecaster(view, cache).forecast(made.release(), options), view, List.of());
        });
    }

    @Test
    void noTextContradictsItself() {
        List<Story> stories = IntStream.range(0, TEAMS)
                .boxed()
                .flatMap(StoryRulesTest::nights)
                .toList();

        assertThat(stories)
                .extracting(story -> story.forecast().decision().verdict())
                .contains(Decision.Verdict.SHIP, Decision.Verdict.HOLD, Decision.Verdict.CLOSE_CALL);
        assertThat(stories).anyMatch(story -> story.summary().text().contains("Keep testing until"));
        stories.forEach(story -> List.of(story.brief(null), story.summary())
                .forEach(summary -> check(summary.text(), story.forecast())));
    }

    private static void check(String text, DatedForecast forecast) {
        Decision decision = forecast.decision();
        Set<LocalDate> otherDays = DATE.matcher(text)
                .results()
                .map(match -> LocalDate.parse(match.group()))
                .filter(day -> day.isAfter(forecast.asOf())
                        && !day.equals(decision.day().date()))
                .collect(Collectors.toSet());
        assertThat(otherDays)
                .as(text)
                .hasSizeLessThanOrEqualTo(decision.verdict() == Decision.Verdict.SHIP ? 0 : 1)
                .allMatch(day -> day.isAfter(decision.day().date()));
        assertThat(text)
                .doesNotContain("no day in sight", "could ship today", "null", "  .", "..")
                .doesNotContainPattern("\\b\\d+ \\d+ bug|\\b1 bugs|in the next 91 days");
        if (text.contains("Keep testing until")) {
            assertThat(text).doesNotContain("not slowing down");
        }
        if (text.contains("is unlikely")) {
            assertThat(decision.chance()).as(text).isLessThanOrEqualTo(0.25);
        }
        if (text.contains("probably no bugs still to find")) {
            assertThat(decision.day().escapes().p50()).as(text).isZero();
        }
        if (decision.verdict() == Decision.Verdict.HOLD || decision.verdict() == Decision.Verdict.CLOSE_CALL) {
            assertThat(text).containsPattern("To settle it: (Fix|Keep|Resume|Test|Check)");
        } else {
            assertThat(text).doesNotContain("Keep testing");
        }
    }
}
