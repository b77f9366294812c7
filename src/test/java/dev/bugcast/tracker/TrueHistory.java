package dev.bugcast.tracker;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.Rehearsal;
import dev.bugcast.config.Settings;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.history.Activity;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Triage;
import dev.bugcast.report.ForecastJson;
import dev.bugcast.sandbox.SimulatedShop;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What the team really did, kept with no tracker. The forecast from this is what every tracker must give. */
public final class TrueHistory {
    /** Few bugs, since Redmine reads them one by one. */
    public static final ProjectHistory SHOP = first(4, 99);

    public static final ProjectHistory SMALL = first(0, 12);

    private final Clock clock;
    private final Map<String, Issue> bugs = new LinkedHashMap<>();

    public TrueHistory(Clock clock) {
        this.clock = clock;
        for (Issue bug : SHOP.issues()) {
            put(
                    bug,
                    bug.triageBefore(clock.instant()),
                    List.of(),
                    bug.activity().stream()
                            .filter(act -> act.at().isBefore(clock.instant()))
                            .toList());
        }
    }

    private static ProjectHistory first(int shipped, int inTest) {
        ProjectHistory shop = SimulatedShop.history(Rehearsal.TODAY, 40, 1);
        BiFunction<String, Integer, Stream<Issue>> bugs = (release, count) -> shop.issues().stream()
                .filter(bug -> bug.triage().affectsVersions().contains(release))
                .limit(count);
        return new ProjectHistory(
                shop.key(),
                Stream.concat(bugs.apply("2.3", shipped), bugs.apply("2.4", inTest))
                        .toList(),
                shop.versions());
    }

    /** Those of release 2.4 that are open, or fixed. */
    public List<Issue> bugs(boolean open) {
        return bugs.values().stream()
                .filter(bug -> bug.triage().affectsVersions().contains("2.4")
                        && Objects.equals(bug.triage().resolution(), open ? null : "Fixed"))
                .toList();
    }

    public void file(Issue bug) {
        bugs.put(bug.key(), bug);
    }

    public void remove(String key) {
        bugs.remove(key);
    }

    public void change(String key, UnaryOperator<Triage> change) {
        Issue bug = bugs.get(key);
        put(
                bug,
                change.apply(bug.triage()),
                Stream.concat(bug.earlier().stream(), Stream.of(new Issue.Superseded(clock.instant(), bug.triage())))
                        .toList(),
                bug.activity());
    }

    public void resolve(String key, String resolution) {
        change(key, triage -> triage.withResolution(resolution, resolution == null ? null : clock.instant()));
        actAsAssignee(key, Activity.Kind.TRANSITION);
    }

    public void actAsAssignee(String key, Activity.Kind kind) {
        Issue bug = bugs.get(key);
        put(
                bug,
                bug.triage(),
                bug.earlier(),
                Stream.concat(
                                bug.activity().stream(),
                                Stream.of(new Activity(kind, clock.instant(), bug.assignee(), true)))
                        .toList());
    }

    private void put(Issue bug, Triage triage, List<Issue.Superseded> earlier, List<Activity> activity) {
        bugs.put(bug.key(), bug.withHistory(triage, earlier, activity));
    }

    public JsonNode forecast(Settings settings, LocalDate asOf) {
        ProjectView view = new ProjectView(
                new ProjectHistory(
                        "SHOP", List.copyOf(bugs.values()), SHOP.versions(), true, Team.SEVERITIES, List.of()),
                settings.countingRules(ZoneOffset.UTC),
                asOf,
                clock.instant());
        return ForecastJson.of(
                new Forecaster(view).forecast("2.4", settings.forecastOptions(ForecastOptions.DEFAULT.horizons())));
    }

    /** Without the field for releases, and the project's and the bugs' keys, which each tracker has in its own form. */
    private static JsonNode comparable(JsonNode forecast) {
        ObjectNode copy = forecast.<ObjectNode>deepCopy().without(List.of("project", "releasesBy"));
        // When it was read, and under which tracker's settings, is no part of the forecast.
        copy.withObjectProperty("evidence").retain("doubts");
        copy.at("/decision/criteria").forEach(criterion -> ((ObjectNode) criterion).remove("open"));
        // Only Jira has a field for where a bug was found beside the one for its plan.
        copy.at("/decision/blocking").forEach(bug -> ((ObjectNode) bug).remove("why"));
        return Json.parse(Json.write(copy)
                .replaceAll("planned for this release|found in this release", "WHY")
                .replaceAll("Plan and fix ([^.]*), or put \\w+ off", "Fix $1")
                .replaceAll("(SHOP-|#)\\d+", "KEY"));
    }

    public static void assertSame(JsonNode forecast, JsonNode expected) {
        JsonNode actual = comparable(forecast);
        comparable(expected)
                .forEachEntry(
                        (key, value) -> assertThat(actual.get(key)).as(key).isEqualTo(value));
    }
}
