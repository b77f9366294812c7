package dev.bugcast.project.internal;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.Spelling;
import dev.bugcast.config.Config;
import dev.bugcast.config.IssueChoice;
import dev.bugcast.config.Settings;
import dev.bugcast.config.SettingsJson;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.ShipPolicy;
import dev.bugcast.forecast.Warning;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.ProjectView;
import dev.bugcast.store.Database;
import dev.bugcast.store.ForecastStore;
import dev.bugcast.store.IssueStore;
import dev.bugcast.store.Notes;
import dev.bugcast.store.internal.VersionNames;
import dev.bugcast.store.internal.Vocabulary;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads a project from the store, with its settings in the names that the store's issues carry. */
public record StoredProject(Database database, Config.Project project) {
    /** The note that holds the last of the project's own settings that worked. */
    public static final String LAST_SETTINGS = "settings";

    private static final List<String> DECIDE_THE_READ = List.of(
            "issueTypes", "jql", "effortJql", "severityField", "productionField", "productionValues", "workTypes");

    /** The project on one day. Its warnings are of what the last sync had to go without. */
    public record Snapshot(Settings settings, ProjectView view, List<Warning> warnings) {}

    public IssueStore issues() {
        return database.issues(project.key());
    }

    /** Holds what one run's flags read. It is apart from the trial of the project's own settings, which may last for nights. */
    public IssueStore aside() {
        return issues().trial().trial();
    }

    public void forgetAside() {
        aside().clear();
        aside().bookmarks().clear();
    }

    public Notes notes() {
        return database.notes(project.key());
    }

    public ForecastStore forecasts() {
        return database.forecasts(project.key());
    }

    /** An automatic choice of the release field starts from the one that was kept. */
    public Snapshot read(IssueStore store, Settings given, ZoneId zone, LocalDate asOf, Instant readAt) {
        Settings settings = inItsNames(given, store);
        CountingRules rules = settings.countingRules(zone)
                .keeping(KeptChoice.read(notes()).map(KeptChoice::field).orElse(null));
        return new Snapshot(settings, new ProjectView(store.history(), rules, asOf, readAt), warnings(store));
    }

    /** A setting may name a severity or a resolution in another language, or a version by the name that it had. */
    private static Settings inItsNames(Settings settings, IssueStore store) {
        JsonNode state = store.syncState();
        Vocabulary severities = Vocabulary.ofSeverities(state);
        VersionNames versions = store.versionNames();
        Map<String, String> issues = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        settings.issue().byRelease().forEach((release, key) -> issues.put(versions.current(release), key));
        List<ShipCriterion> criteria = settings.ship().shipWhen().stream()
                .map(each -> new ShipCriterion(
                        each.goal(), each.severities() == null ? null : severities.current(each.severities())))
                .toList();
        return new Settings(
                settings.releases().stream().map(versions::current).toList(),
                settings.releaseField(),
                settings.issueTypes(),
                settings.jql(),
                settings.timePause(),
                severities.current(settings.severities()),
                settings.severityField(),
                settings.keepRejected(),
                Vocabulary.ofResolutions(state).current(settings.rejectedResolutions()),
                settings.effortFrom(),
                settings.effortJql(),
                settings.ignoreUsers(),
                settings.releaseWhen(),
                settings.hoursPerDay(),
                new IssueChoice(
                        settings.issue().only(), issues, settings.issue().confined()),
                settings.models(),
                new ShipPolicy(
                        criteria, settings.ship().confidence(), settings.ship().costs()),
                settings.source(),
                settings.meanings()
                        .withSeverityOrder(
                                severities.current(settings.meanings().severityOrder())));
    }

    private static List<Warning> warnings(IssueStore store) {
        JsonNode state = store.syncState();
        List<String> missing = Json.texts(state.path(IssueStore.MISSING));
        List<Warning> warnings = new ArrayList<>();
        if (!missing.isEmpty()) {
            warnings.add(
                    new Warning(
                            Warning.Kind.INCOMPLETE_READ,
                            "The tracker failed to give the history of " + Spelling.firstFew(missing, 5)
                                    + ". They count as they stand now, without their comments and earlier changes. The next run asks again."));
        }
        if (state.path(IssueStore.WORK_REFUSED).asBoolean()) {
            warnings.add(new Warning(
                    Warning.Kind.WORK_REFUSED,
                    "Jira refused the search for planned work. Bugcast's log has its reason."));
        }
        return warnings;
    }

    /**
     * Where to read into. Settings that read other issues than the last good ones go into a second store until they have passed every
     * check. If they fail night after night, neither store is then read afresh.
     */
    public IssueStore storeFor(Settings given) {
        IssueStore own = issues();
        try {
            if (own.lastComplete().isEmpty() || readAlike(given, lastSettings())) {
                return own;
            }
        } catch (BadInputException noLongerValid) {
            return own;
        }
        if (own.trial().lastComplete().isEmpty()) {
            own.trial().copyFrom(own);
        }
        return own.trial();
    }

    /** Whether two settings have a sync read the same issues in the same way. */
    public static boolean readAlike(Settings one, Settings other) {
        return reading(one).equals(reading(other));
    }

    private static List<Object> reading(Settings settings) {
        ObjectNode json = SettingsJson.of(settings);
        return List.of(
                DECIDE_THE_READ.stream().map(json::get).toList(),
                settings.meanings().namesSeverityField(),
                requireNonNullElse(settings.source().versionField(), ""));
    }

    /** The file's settings, under the last of the project's own that worked. */
    public Settings lastSettings() {
        JsonNode property = notes().get(LAST_SETTINGS);
        return property.isMissingNode()
                ? project.settings()
                : project.settings().withProperty(property);
    }
}
