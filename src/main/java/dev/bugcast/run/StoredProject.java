package dev.bugcast.run;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.BadInputException;
import dev.bugcast.config.Config;
import dev.bugcast.config.IssueChoice;
import dev.bugcast.config.Settings;
import dev.bugcast.config.SettingsJson;
import dev.bugcast.forecast.Acceptance;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.ShipPolicy;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.Doubt;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.store.Database;
import dev.bugcast.store.ForecastStore;
import dev.bugcast.store.IssueStore;
import dev.bugcast.store.Notes;
import dev.bugcast.store.SyncState;
import dev.bugcast.store.VersionNames;
import dev.bugcast.store.Vocabulary;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads a project from the store, and translates the names in its settings to those that the stored issues use. */
public record StoredProject(Database database, Config.Project project) {
    /** The note that holds the last of the project's own settings that worked. */
    public static final String LAST_SETTINGS = "settings";

    /** The note that says whether the project's own settings were broken when they were last read. */
    public static final String SETTINGS_BROKEN = "settingsBroken";

    private static final Doubt BROKEN_SETTINGS = new Doubt(
            Doubt.Kind.BROKEN_SETTINGS,
            "the project's own settings are broken, so others were used",
            "Mend the settings.");

    private static final List<String> SETTINGS_THAT_SELECT_ISSUES = List.of(
            "issueTypes",
            "jql",
            "effortJql",
            "severityField",
            "productionField",
            "productionValues",
            "workTypes",
            "effortTypes");

    /** The project on one day. */
    public record Snapshot(Settings settings, ProjectView view) {}

    public IssueStore issues() {
        return database.issues(project.key());
    }

    /**
     * The scratch store for a run whose command-line flags select other issues. It is separate from
     * {@code issues().trial()}, where changed project settings may be staged for several nights.
     */
    IssueStore aside() {
        return issues().trial().trial();
    }

    void forgetAside() {
        aside().clear();
        aside().bookmarks().clear();
    }

    Notes notes() {
        return database.notes(project.key());
    }

    ForecastStore forecasts() {
        return database.forecasts(project.key());
    }

    /** Reads the project, with a doubt if the last run found its own settings broken. */
    public Snapshot read(IssueStore store, Settings given, ZoneId zone, LocalDate asOf, Instant readAt) {
        return read(store, given, notes().get(SETTINGS_BROKEN).asBoolean(), zone, asOf, readAt);
    }

    /**
     * Reads the project as of a day. {@code releaseField: auto} starts from the stored choice.
     *
     * @param broken whether {@code given} is a fallback for broken project settings, which adds a doubt
     */
    public Snapshot read(
            IssueStore store, Settings given, boolean broken, ZoneId zone, LocalDate asOf, Instant readAt) {
        Settings settings = withCurrentNames(given, store);
        CountingRules rules = settings.countingRules(zone)
                .keeping(StoredFieldChoice.read(notes())
                        .map(StoredFieldChoice::field)
                        .orElse(null));
        ProjectHistory history = ConfiguredTestRuns.addTo(store.history(), project.testRuns(), zone)
                .withoutWork(settings.issue()::names)
                .withDoubts(broken ? List.of(BROKEN_SETTINGS) : List.of());
        return new Snapshot(settings, new ProjectView(history, rules, asOf, readAt));
    }

    /** A setting may name a severity or a resolution in another language, or a version by the name that it had. */
    private static Settings withCurrentNames(Settings settings, IssueStore store) {
        SyncState state = store.syncState();
        Vocabulary severities = Vocabulary.ofSeverities(state);
        VersionNames versions = store.versionNames();
        Map<String, String> issues = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        settings.issue().byRelease().forEach((release, key) -> issues.put(versions.current(release), key));
        List<ShipCriterion> criteria = settings.ship().shipWhen().stream()
                .map(each -> new ShipCriterion(
                        each.goal(), each.severities() == null ? null : severities.current(each.severities())))
                .toList();
        List<Acceptance> accepted = settings.ship().accepted().stream()
                .map(each -> new Acceptance(each.bug(), versions.current(each.release()), each.by(), each.why()))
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
                settings.forecastBy(),
                new ShipPolicy(
                        criteria, settings.ship().confidence(), settings.ship().costs(), accepted),
                settings.source(),
                settings.meanings()
                        .withSeverityOrder(
                                severities.current(settings.meanings().severityOrder())));
    }

    /**
     * The store to sync into. Settings that select other issues than the last good ones use a staging copy until they
     * pass every check. The copy is kept, so settings that fail each night cause no repeated full read.
     */
    IssueStore storeFor(Settings given) {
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
                SETTINGS_THAT_SELECT_ISSUES.stream().map(json::get).toList(),
                settings.meanings().namesSeverityField(),
                requireNonNullElse(settings.source().versionField(), ""));
    }

    /** The config file's settings, overridden by the last valid settings that the project kept in its tracker. */
    public Settings lastSettings() {
        JsonNode property = notes().get(LAST_SETTINGS);
        return property.isMissingNode()
                ? project.settings()
                : project.settings().withProperty(property);
    }
}
