package dev.bugcast.nightly;

import dev.bugcast.BadInputException;
import dev.bugcast.Environment;
import dev.bugcast.OperationException;
import dev.bugcast.Spelling;
import dev.bugcast.config.Config;
import dev.bugcast.config.Settings;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.ProjectView;
import dev.bugcast.jira.Projects.Permission;
import dev.bugcast.jira.Site;
import dev.bugcast.jira.Sync;
import dev.bugcast.nightly.internal.StoredProject;
import dev.bugcast.publish.FieldIds;
import dev.bugcast.store.Database;
import dev.bugcast.store.Lock;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;

/** Checks what a nightly run needs, and gives the fix for each problem. It changes nothing in Jira. */
public final class Doctor {
    private final Config config;
    private final Environment environment;
    private final Consumer<Finding> report;

    /** How much a finding matters. Only a problem stops forecasts from being published. */
    public enum Level {
        OK,
        WARNING,
        PROBLEM
    }

    /** The result of one check. Unless all is well, the text ends with the fix. */
    public record Finding(Level level, String subject, String text) {}

    public Doctor(Config config, Environment environment, Consumer<Finding> report) {
        this.config = config;
        this.environment = environment;
        this.report = report;
    }

    public void examine(List<Config.Project> projects) {
        Optional<Database> database = attempt("Store", () -> Database.open(config.store(), environment.sleeper()));
        database.ifPresent(opened -> say(Level.OK, "Store", "It opens."));
        Optional<Site> connected = attempt("Login", () -> Site.connect(config.jira(), environment));
        connected.ifPresent(site -> say(
                Level.OK,
                "Login",
                site.accountName() + " on Jira " + (site.isCloud() ? "Cloud" : "Data Center") + " at "
                        + config.jira().url() + "."));
        if (connected.isPresent() && database.isPresent()) {
            Site site = connected.get();
            projects.forEach(project -> attempt(project.key(), () -> project(site, database.get(), project)));
        }
    }

    private FieldIds fields(Site site, Database database, String key) {
        FieldIds fields = FieldIds.resolve(site, database, key);
        fields.ambiguity().ifPresent(problem -> say(Level.WARNING, key + " fields", problem));
        if (!fields.missing().isEmpty()) {
            say(
                    Level.WARNING,
                    key + " fields",
                    fields.missing().size()
                            + " of Bugcast's fields are missing, so their values would be in the comment only. Run \"bugcast setup\".");
        } else if (fields.ambiguous().isEmpty()) {
            say(Level.OK, key + " fields", "All " + fields.ids().size() + " are there.");
        }
        return fields;
    }

    private Settings project(Site site, Database database, Config.Project project) {
        String key = project.key();
        site.projects().requireVisible(key);
        Optional<FieldIds> fields = attempt(key + " fields", () -> fields(site, database, key));
        Settings given = attempt(
                        key + " settings",
                        () -> project.settings().withProperty(site.projects().settings(key)))
                .orElseGet(() -> ProjectRun.storedSettings(database, project));
        permissions(site, key, given);
        Lock lock = database.lock(key, environment.sleeper());
        try (lock) {
            Sync.run(site, key, given, database.issues(key));
        }
        Settings settings = StoredProject.inItsNames(given, database.issues(key));
        ProjectView view = new ProjectView(
                database.issues(key).history(),
                settings.countingRules(config.zone()),
                LocalDate.ofInstant(environment.clock().instant(), config.zone()));
        int bugs = view.release(null).bugs().size();
        say(
                bugs == 0 ? Level.WARNING : Level.OK,
                key + " filters",
                bugs + " bugs match." + (bugs == 0 ? " Check issueTypes, jql and severities." : ""));
        attempt(key + " severities", () -> Choices.checkSeverities(view))
                .ifPresent(warnings ->
                        warnings.forEach(warning -> say(Level.WARNING, key + " severities", warning.message())));
        resolutions(view);
        Choices.unmatched(view, settings).forEach(text -> say(Level.WARNING, key + " filters", text));
        attempt(
                key + " versions",
                () -> versions(site, view, settings, database.forecasts(key).releases()));
        fields.ifPresent(ids -> screens(site, key, ids));
        return settings;
    }

    /** Few projects have every one of the default resolutions, so those are worth a warning only when none is there. */
    private void resolutions(ProjectView view) {
        List<String> unused = Choices.unusedResolutions(view);
        if (!unused.isEmpty()) {
            boolean usual = unused.size() < view.rules().rejectedResolutions().size()
                    && CountingRules.USUAL_REJECTIONS.containsAll(unused);
            Set<String> inUse = Choices.resolutionsInUse(view);
            say(
                    usual ? Level.OK : Level.WARNING,
                    view.key() + " resolutions",
                    unused.stream().collect(Collectors.joining("\", \"", "No bug has the resolution \"", "\". "))
                            + (usual
                                    ? ""
                                    : inUse.stream()
                                            .filter(name ->
                                                    unused.stream().anyMatch(typed -> Spelling.isTypo(typed, name)))
                                            .map(near -> "Did you mean \"" + near + "\"? ")
                                            .collect(Collectors.joining()))
                            + (inUse.isEmpty()
                                    ? "None is resolved."
                                    : "In use: " + String.join(", ", inUse)
                                            + ". Set rejectedResolutions if another of those means that it is no bug."));
        }
    }

    private void permissions(Site site, String key, Settings settings) {
        if (attempt(key + " permissions", () -> {
                    site.requireWriteScopes(key);
                    return key;
                })
                .isEmpty()) {
            return;
        }
        Set<Permission> missing = site.projects().missing(key);
        boolean creates = settings.issue().only() == null;
        List<Permission> needed = Stream.of(
                        Permission.CREATE_ISSUES,
                        Permission.EDIT_ISSUES,
                        Permission.ADD_COMMENTS,
                        Permission.EDIT_OWN_COMMENTS)
                .filter(permission ->
                        missing.contains(permission) && (creates || permission != Permission.CREATE_ISSUES))
                .toList();
        say(
                needed.isEmpty() ? Level.OK : Level.PROBLEM,
                key + " permissions",
                needed.isEmpty()
                        ? "The account may publish."
                        : "Grant " + titles(needed) + " in the project's permission scheme.");
        List<Permission> forChart = Stream.of(Permission.CREATE_ATTACHMENTS, Permission.DELETE_OWN_ATTACHMENTS)
                .filter(missing::contains)
                .toList();
        if (!forChart.isEmpty() || !site.attachments().areEnabled()) {
            say(
                    Level.WARNING,
                    key + " chart",
                    "It cannot be kept on the issue. "
                            + (forChart.isEmpty() ? "Turn attachments on." : "Grant " + titles(forChart) + "."));
        }
        if (missing.containsAll(List.of(Permission.ADMINISTER_PROJECTS, Permission.ADMINISTER))) {
            say(
                    Level.WARNING,
                    key + " mail",
                    "Nightly edits will mail the forecast issue's watchers. Grant Administer Projects to stop that.");
        } else if (site.isCloud()) {
            say(Level.OK, key + " mail", "Nightly edits will not mail watchers. A new comment will.");
        } else {
            say(
                    Level.OK,
                    key + " mail",
                    "Field edits will not mail watchers. The nightly comment edit will, if the notification scheme sends Issue Comment Edited.");
        }
        if (creates && !missing.contains(Permission.CREATE_ISSUES)) {
            issueType(site, key);
        }
    }

    private void issueType(Site site, String key) {
        attempt(key + " issue type", () -> site.issues().form(key, config.jira().issueType()))
                .filter(form -> !form.otherRequired().isEmpty())
                .ifPresent(
                        form -> say(
                                Level.PROBLEM,
                                key + " issue type",
                                "A new " + config.jira().issueType() + " needs "
                                        + String.join(", ", form.otherRequired())
                                        + ". Create the forecast issue yourself and name it with the issue setting, or set jira.issueType."));
    }

    private List<Optional<String>> versions(
            Site site, ProjectView view, Settings settings, Set<String> forecastBefore) {
        List<Optional<String>> releases = Choices.releases(view, settings, forecastBefore);
        Choices.checkIssues(site, view, settings, releases);
        Choices.checkCriteria(view, settings);
        if (releases.get(0).isEmpty()) {
            say(
                    Level.WARNING,
                    view.key() + " versions",
                    "No version has " + ProjectView.FEWEST_BUGS
                            + " bugs and a recent one, so all bugs would be forecast as one. Set releases, or releaseField if bugs name their version in Fix Version.");
        } else {
            say(
                    Level.OK,
                    view.key() + " versions",
                    releases.stream()
                            .flatMap(Optional::stream)
                            .map(name -> name + " (" + view.release(name).bugs().size() + " bugs)")
                            .collect(Collectors.joining(", ", "Forecasts for ", ".")));
        }
        return releases;
    }

    /** Screens can be checked only on an issue, so this waits for the first run. */
    private void screens(Site site, String key, FieldIds fields) {
        site.issues().labelled(key).stream()
                .filter(card -> card.own() && !card.closed())
                .findFirst()
                .filter(card -> !site.issues()
                        .editable(card.id())
                        .containsAll(fields.ids().values()))
                .ifPresent(card -> say(
                        Level.WARNING,
                        key + " screens",
                        "Some of Bugcast's fields are not shown on " + card.key() + ". Add them to the project's "
                                + config.jira().issueType() + " screen."
                                + (site.isCloud()
                                        ? " Cloud sets them without that. If a run says that it cannot: "
                                                + FieldIds.advice(site)
                                        : "")));
    }

    private static String titles(List<Permission> permissions) {
        return permissions.stream()
                .map(permission -> WordUtils.capitalizeFully(permission.name().replace('_', ' ')))
                .collect(Collectors.joining(", "));
    }

    private <T> Optional<T> attempt(String subject, Supplier<T> check) {
        try {
            return Optional.of(check.get());
        } catch (OperationException | BadInputException e) {
            say(Level.PROBLEM, subject, String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    private void say(Level level, String subject, String text) {
        report.accept(new Finding(level, subject, text));
    }
}
