package dev.bugcast.config;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.Tables;
import dev.bugcast.effort.TimePause;
import dev.bugcast.fit.Fitter;
import dev.bugcast.forecast.ForecastBy;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.ShipPolicy;
import dev.bugcast.forecast.ShipQuestion;
import dev.bugcast.history.BugTypes;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.CountingRules.EffortSource;
import dev.bugcast.history.CountingRules.ReleaseField;
import dev.bugcast.history.SeverityScale;
import dev.bugcast.history.Triage;
import java.time.ZoneId;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A project's settings. Each source overrides the one before: the defaults, the config file, the settings that the
 * project keeps in its tracker, and the flags. docs/settings.md describes each under its name here.
 *
 * @param releases empty to choose them automatically
 * @param issueTypes empty for every type whose name means a bug
 * @param severities the severities that are counted; empty for all
 * @param models the ids of further growth models to fit and show
 * @param ship the criteria of the verdict, and the accepted risks
 * @param source the tracker that these settings are for
 * @param meanings how the team uses the tracker's fields, types and versions
 */
public record Settings(
        List<String> releases,
        ReleaseField releaseField,
        List<String> issueTypes,
        @Nullable Filter jql,
        TimePause timePause,
        List<String> severities,
        String severityField,
        boolean keepRejected,
        List<String> rejectedResolutions,
        Set<EffortSource> effortFrom,
        @Nullable Filter effortJql,
        List<String> ignoreUsers,
        ReleaseRule releaseWhen,
        double hoursPerDay,
        IssueChoice issue,
        List<String> models,
        ForecastBy forecastBy,
        ShipPolicy ship,
        Source source,
        Meanings meanings) {

    public static final String PROPERTY = "bugcast.settings";

    public static final Settings DEFAULT = new Settings(
                    List.of(),
                    ReleaseField.AFFECTS_VERSIONS,
                    List.of(),
                    null,
                    TimePause.DEFAULT,
                    List.of(),
                    Triage.PRIORITY,
                    false,
                    CountingRules.USUAL_REJECTIONS,
                    CountingRules.DEFAULT.effortFrom(),
                    null,
                    List.of(),
                    ReleaseRule.DEFAULT,
                    ForecastOptions.DEFAULT.hoursPerDay(),
                    IssueChoice.NONE,
                    List.of(),
                    ForecastBy.BLEND,
                    ShipPolicy.DEFAULT,
                    new Source(TrackerKind.USUAL, null),
                    Meanings.USUAL)
            .automaticOn(TrackerKind.USUAL);

    static final List<String> NAMES = Tables.WORDS.list("keys.settings");

    /**
     * The tracker that the settings are for, which decides what they may hold.
     *
     * @param versionField the custom field that {@code releaseField} names, whose values are read as affected versions
     */
    public record Source(TrackerKind tracker, @Nullable String versionField) {}

    /** The defaults. */
    public static Settings usualOn(TrackerKind tracker) {
        return DEFAULT.automaticOn(tracker);
    }

    private Settings automaticOn(TrackerKind tracker) {
        return with(Value.of(Json.object().put("releaseField", ReleaseChoice.AUTO), ""), false, tracker);
    }

    /**
     * These settings, overridden by those that the project keeps in its tracker as an object or YAML text. A filter or
     * issue named there cannot reach another project.
     */
    public Settings withProperty(JsonNode property) {
        return with(layerOf(property).allowing(NAMES), true);
    }

    Value layerOf(JsonNode property) {
        String place = source.tracker().settingsPlace();
        return property.isTextual() && !source.tracker().has(TrackerKind.Trait.SETTINGS_AS_JSON)
                ? Value.typed(property.asText(), place)
                : Value.of(property, place);
    }

    /** These settings, overridden by those from the command line. */
    public Settings withFlags(JsonNode flags) {
        return with(Value.of(flags, "On the command line").allowing(NAMES), false);
    }

    Settings with(Value layer, boolean confined) {
        return with(layer, confined, source.tracker());
    }

    private Settings with(Value layer, boolean confined, TrackerKind tracker) {
        TrackerLimits.check(layer, tracker);
        ReleaseChoice inherited =
                new ReleaseChoice(releaseField, source.versionField(), meanings.automaticReleaseField());
        ReleaseChoice field = layer.get("releaseField", value -> ReleaseChoice.read(value, tracker), inherited);
        return new Settings(
                layer.get("releases", Value.textsOr("automatic", "auto"), releases),
                field.field(),
                layer.get("issueTypes", Value.namesOr("auto"), issueTypes),
                filter(layer.get("jql"), confined, jql),
                layer.get("timePause", value -> value.as(TimePause::parse), timePause),
                layer.get("severities", Value.namesOr("all"), severities),
                layer.get("severityField", Value::text, severityField),
                layer.get("keepRejected", Value::flag, keepRejected),
                layer.get("rejectedResolutions", Value.namesOr("none"), rejectedResolutions),
                layer.get("effortFrom", Settings::effortSources, effortFrom),
                filter(layer.get("effortJql"), confined, effortJql),
                layer.get("ignoreUsers", Value.textsOr("none"), ignoreUsers),
                layer.get("releaseWhen", RuleSetting::read, releaseWhen),
                layer.get("hoursPerDay", Settings::hours, hoursPerDay),
                layer.get("issue", value -> IssueChoice.read(value, confined, tracker), issue),
                layer.get("models", Settings::modelIds, models),
                layer.get("forecastBy", value -> value.choice(ForecastBy.values()), forecastBy),
                ShipSetting.read(layer, ship),
                new Source(tracker, field.custom()),
                meanings.with(layer, field.automatic()));
    }

    public BugTypes bugTypes() {
        return new BugTypes(issueTypes);
    }

    public CountingRules countingRules(ZoneId zone) {
        CountingRules.FieldChoice choice = new CountingRules.FieldChoice(
                meanings.automaticReleaseField(),
                source.versionField(),
                meanings.putOffTo(),
                meanings.releasePattern(),
                null);
        List<String> rejected = keepRejected ? List.of() : rejectedResolutions;
        return new CountingRules(
                releaseField, severities, rejected, effortFrom, ignoreUsers, zone, meanings.severityOrder(), choice);
    }

    /** Every severity that some setting names. */
    public List<String> namedSeverities() {
        Set<String> names = new LinkedHashSet<>(severities);
        names.addAll(meanings.severityOrder());
        ship.shipWhen().forEach(criterion -> names.addAll(requireNonNullElse(criterion.severities(), List.of())));
        names.remove(SeverityScale.TOP);
        return List.copyOf(names);
    }

    public ForecastOptions forecastOptions(List<Integer> horizons) {
        return new ForecastOptions(
                timePause, releaseWhen, hoursPerDay, horizons, models, ship, ShipQuestion.NONE, forecastBy);
    }

    private static double hours(Value value) {
        return value.number("above 0 and at most 24", hours -> hours > 0 && hours <= 24);
    }

    private static Value notEmpty(Value list) {
        if (list.items().isEmpty()) {
            throw list.error("must not be empty.");
        }
        return list;
    }

    private static @Nullable Filter filter(Value value, boolean confined, @Nullable Filter inherited) {
        if (value.isAbsent()) {
            return inherited;
        }
        return value.text().equals("none") ? null : value.as(text -> Filter.parse(text, confined));
    }

    private static Set<EffortSource> effortSources(Value value) {
        return notEmpty(value).items().stream()
                .map(item -> item.choice(EffortSource.values()))
                .collect(Collectors.toUnmodifiableSet());
    }

    private static List<String> modelIds(Value value) {
        if (value.texts().equals(List.of("all"))) {
            return Fitter.BASIC.ids();
        }
        Map<String, String> ids = Fitter.BASIC.ids().stream().collect(Collectors.toMap(id -> id, id -> id));
        return value.items().stream().map(item -> item.choice(ids)).distinct().toList();
    }
}
