package dev.bugcast.config;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.effort.TimePause;
import dev.bugcast.fit.Fitter;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.ShipPolicy;
import dev.bugcast.forecast.ShipQuestion;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.CountingRules.EffortSource;
import dev.bugcast.history.CountingRules.ReleaseField;
import dev.bugcast.history.Triage;
import dev.bugcast.history.internal.triage.SeverityScale;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A project's settings. Each source is laid over the one before: defaults, the file, the project's own, flags.
 *
 * @param releases empty to choose them automatically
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
        ShipPolicy ship,
        Source source,
        Meanings meanings) {

    public static final String PROPERTY = "bugcast.settings";

    public static final Settings DEFAULT = new Settings(
                    List.of(),
                    ReleaseField.AFFECTS_VERSIONS,
                    List.of("Bug"),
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
                    List.of())
            .automaticOn(TrackerKind.JIRA);

    static final List<String> NAMES = List.of(
            "releases",
            "releaseField",
            "issueTypes",
            "jql",
            "timePause",
            "severities",
            "severityField",
            "keepRejected",
            "rejectedResolutions",
            "effortFrom",
            "effortJql",
            "ignoreUsers",
            "releaseWhen",
            "hoursPerDay",
            "issue",
            "models",
            "shipWhen",
            "confidence",
            "costs",
            "severityOrder",
            "productionValues",
            "productionField",
            "workTypes",
            "putOffTo",
            "releasePattern");

    /** For Jira, with the default criteria for shipping. */
    public Settings(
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
            List<String> models) {
        this(
                releases,
                releaseField,
                issueTypes,
                jql,
                timePause,
                severities,
                severityField,
                keepRejected,
                rejectedResolutions,
                effortFrom,
                effortJql,
                ignoreUsers,
                releaseWhen,
                hoursPerDay,
                issue,
                models,
                ShipPolicy.DEFAULT,
                new Source(TrackerKind.JIRA, null));
    }

    /** With the tracker's own meanings. */
    public Settings(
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
            ShipPolicy ship,
            Source source) {
        this(
                releases,
                releaseField,
                issueTypes,
                jql,
                timePause,
                severities,
                severityField,
                keepRejected,
                rejectedResolutions,
                effortFrom,
                effortJql,
                ignoreUsers,
                releaseWhen,
                hoursPerDay,
                issue,
                models,
                ship,
                source,
                Meanings.USUAL);
    }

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

    /** These settings under the project's own, which are an object or YAML text. What they set is confined to that project. */
    public Settings withProperty(JsonNode property) {
        return with(layerOf(property).allowing(NAMES), true);
    }

    Value layerOf(JsonNode property) {
        String place = source.tracker().settingsPlace();
        return property.isTextual() && source.tracker() != TrackerKind.JIRA
                ? Value.typed(property.asText(), place)
                : Value.of(property, place);
    }

    /** These settings under those from the command line. */
    public Settings withFlags(JsonNode flags) {
        return with(Value.of(flags, "On the command line").allowing(NAMES), false);
    }

    Settings with(Value layer, boolean confined) {
        return with(layer, confined, source.tracker());
    }

    private Settings with(Value layer, boolean confined, TrackerKind tracker) {
        TrackerLimits.check(layer, tracker);
        Optional<ReleaseChoice> field = layer.get("releaseField").optional(value -> ReleaseChoice.read(value, tracker));
        return new Settings(
                layer.get("releases")
                        .optional(value -> listOr(value.texts(), "automatic", "auto"))
                        .orElse(releases),
                field.map(ReleaseChoice::field).orElse(releaseField),
                layer.get("issueTypes")
                        .optional(value -> notEmpty(value).names())
                        .orElse(issueTypes),
                filter(layer.get("jql"), confined, jql),
                layer.get("timePause")
                        .optional(value -> value.as(TimePause::parse))
                        .orElse(timePause),
                layer.get("severities")
                        .optional(value -> listOr(value.names(), "all"))
                        .orElse(severities),
                layer.get("severityField").optional(Value::text).orElse(severityField),
                layer.get("keepRejected").optional(Value::flag).orElse(keepRejected),
                layer.get("rejectedResolutions")
                        .optional(value -> listOr(value.names(), "none"))
                        .orElse(rejectedResolutions),
                layer.get("effortFrom").optional(Settings::effortSources).orElse(effortFrom),
                filter(layer.get("effortJql"), confined, effortJql),
                layer.get("ignoreUsers")
                        .optional(value -> listOr(value.texts(), "none"))
                        .orElse(ignoreUsers),
                layer.get("releaseWhen").optional(RuleSetting::read).orElse(releaseWhen),
                layer.get("hoursPerDay")
                        .optional(value -> value.number("above 0 and at most 24", hours -> hours > 0 && hours <= 24))
                        .orElse(hoursPerDay),
                layer.get("issue")
                        .optional(value -> IssueChoice.read(value, confined, tracker))
                        .orElse(issue),
                layer.get("models").optional(Settings::modelIds).orElse(models),
                ShipSetting.read(layer, ship),
                new Source(tracker, field.isPresent() ? field.get().custom() : source.versionField()),
                meanings.with(layer, field));
    }

    public CountingRules countingRules(ZoneId zone) {
        return new CountingRules(
                releaseField,
                severities,
                keepRejected ? List.of() : rejectedResolutions,
                effortFrom,
                ignoreUsers,
                zone,
                meanings.severityOrder(),
                new CountingRules.FieldChoice(
                        meanings.automaticReleaseField(),
                        source.versionField(),
                        meanings.putOffTo(),
                        meanings.releasePattern(),
                        null));
    }

    /** Every severity that some setting names. */
    public List<String> namedSeverities() {
        return Stream.of(
                        severities.stream(),
                        meanings.severityOrder().stream(),
                        ship.shipWhen().stream()
                                .flatMap(criterion -> Stream.ofNullable(criterion.severities()))
                                .flatMap(List::stream))
                .flatMap(names -> names)
                .filter(name -> !name.equals(SeverityScale.TOP))
                .distinct()
                .toList();
    }

    public ForecastOptions forecastOptions(List<Integer> horizons) {
        return new ForecastOptions(timePause, releaseWhen, hoursPerDay, horizons, models, ship, ShipQuestion.NONE);
    }

    /** A list, or one of the words that the docs use for the empty one. */
    static List<String> listOr(List<String> texts, String... emptyWords) {
        return texts.size() == 1 && List.of(emptyWords).contains(texts.get(0)) ? List.of() : texts;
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
        Map<String, EffortSource> words = Map.of(
                "reports",
                EffortSource.REPORTS,
                "assignees",
                EffortSource.ASSIGNEES,
                "everyone",
                EffortSource.EVERYONE);
        return notEmpty(value).items().stream().map(item -> item.choice(words)).collect(Collectors.toUnmodifiableSet());
    }

    private static List<String> modelIds(Value value) {
        if (value.texts().equals(List.of("all"))) {
            return Fitter.BASIC.ids();
        }
        Map<String, String> ids = Fitter.BASIC.ids().stream().collect(Collectors.toMap(id -> id, id -> id));
        return value.items().stream().map(item -> item.choice(ids)).distinct().toList();
    }
}
