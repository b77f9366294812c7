package dev.bugcast.run;

import dev.bugcast.Environment;
import dev.bugcast.Spelling;
import dev.bugcast.config.Config;
import dev.bugcast.config.Hook;
import dev.bugcast.config.Settings;
import dev.bugcast.forecast.Basis;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.SeverityScale;
import dev.bugcast.history.Triage;
import dev.bugcast.publish.chat.Notifier;
import dev.bugcast.report.BasisWording;
import dev.bugcast.report.Checklist;
import dev.bugcast.report.DatedWording;
import dev.bugcast.store.Database;
import dev.bugcast.store.ForecastStore;
import dev.bugcast.store.IssueStore;
import dev.bugcast.store.Lock;
import dev.bugcast.sync.Sync;
import dev.bugcast.tracker.Checkup;
import dev.bugcast.tracker.TrackedProject;
import dev.bugcast.tracker.Tracker;
import dev.bugcast.tracker.connect.Trackers;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** Checks what a nightly run needs, and gives the fix for each problem. It changes nothing in the tracker. */
public record Doctor(Config config, Environment environment, Checkup checkup) {
    /** Posts a test message to each hook of these projects, once however many share it. */
    public void tryHooks(List<Config.Project> projects) {
        Set<List<Hook>> tried = new HashSet<>();
        projects.stream()
                .filter(project -> tried.add(project.hooks()))
                .forEach(project -> new Notifier(project, config.tracker(), environment).tryOut(checkup));
    }

    public void examine(List<Config.Project> projects) {
        Optional<Database> database =
                checkup.attempt("Store", () -> Database.open(config.store(), environment.sleeper()));
        database.ifPresent(opened -> checkup.ok("Store", "It opens."));
        Optional<Tracker> tracker = checkup.attempt("Login", () -> Trackers.connect(config.tracker(), environment));
        tracker.ifPresent(connected -> checkup.ok(
                "Login", connected.login() + " at " + config.tracker().url() + "."));
        if (tracker.isPresent() && database.isPresent()) {
            projects.forEach(project -> checkup.attempt(
                    project.key(),
                    () -> project(tracker.get().project(project.key()), new StoredProject(database.get(), project))));
        }
    }

    private Settings project(TrackedProject tracked, StoredProject stored) {
        String key = stored.project().key();
        tracked.requireVisible();
        Settings given = checkup.attempt(
                        key + " settings", () -> stored.project().settings().withProperty(tracked.settings()))
                .orElseGet(stored::lastSettings);
        tracked.examine(given, stored.database(), checkup);
        IssueStore store;
        Lock lock = stored.database().lock(key, environment.sleeper());
        try (lock) {
            store = stored.storeFor(given);
            Sync.run(tracked, given, store, environment.progress());
        }
        Instant now = environment.clock().instant();
        StoredProject.Snapshot read =
                stored.read(store, given, false, config.zone(), LocalDate.ofInstant(now, config.zone()), now);
        read.view().gaps().doubts().forEach(doubt -> checkup.warning(key + " history", doubt.inFull()));
        List<String> vanished = read.view().gaps().vanished().stream()
                .filter(issue ->
                        read.view().severityScale().select(ShipCriterion.TOP).has(issue.triage()))
                .map(Issue::key)
                .toList();
        if (!vanished.isEmpty()) {
            checkup.warning(
                    key + " history",
                    "These were open blockers when this account last saw them, and count as they were: "
                            + Spelling.firstFew(vanished, 5)
                            + ". Let it see them, or accept them if they were deleted.");
        }
        Settings settings = read.settings();
        ProjectView view = read.view();
        int bugs = view.release(null).bugs().size();
        if (bugs == 0) {
            checkup.warning(
                    key + " filters",
                    "0 bugs match. Check issueTypes" + (settings.jql() == null ? "" : ", jql") + " and severities.");
        } else {
            checkup.ok(key + " filters", bugs + " bugs match.");
        }
        checkup.attempt(key + " severities", () -> ChoiceChecks.checkSeverities(view))
                .ifPresent(warnings ->
                        warnings.forEach(warning -> checkup.warning(key + " severities", warning.message())));
        scale(view);
        resolutions(view);
        if (view.tellsWork()) {
            long open = view.work().stream()
                    .filter(issue -> view.triage(issue).resolved() == null)
                    .count();
            checkup.ok(key + " work", "Open and planned for a version, other than bugs: " + open + ".");
        } else {
            checkup.warning(
                    key + " work",
                    "Planned work cannot be read, so unfinishedAtMost cannot be judged. Check workTypes.");
        }
        ChoiceChecks.unmatched(view, settings).forEach(text -> checkup.warning(key + " filters", text));
        checkup.attempt(key + " versions", () -> versions(tracked, view, settings, stored.forecasts()));
        return settings;
    }

    private void scale(ProjectView view) {
        SeverityScale scale = view.severityScale();
        String subject = view.key() + " severities";

        List<String> unranked = scale.names(SeverityScale.Rank.UNRANKED);
        BiConsumer<String, String> say = scale.names(SeverityScale.Rank.TOP).isEmpty() ? checkup::warning : checkup::ok;
        BasisWording.scale(view).ifPresent(text -> say.accept(subject, text));
        if (scale.isUnused()) {
            checkup.warning(
                    subject,
                    "Hardly any bug has a severity, so openAtMost: usual stands in for the limit on top bugs.");
        }
        if (!unranked.isEmpty()) {
            checkup.warning(
                    subject,
                    "These cannot be ranked, so they count as top: " + String.join(", ", unranked)
                            + ". List your severities in severityOrder, the worst first.");
        }
    }

    /**
     * Reports the rejected resolutions that no bug has. Few projects use all the default ones, so those are a warning
     * only when none of them is in use.
     */
    private void resolutions(ProjectView view) {
        Set<String> inUse = ChoiceChecks.inUse(view, Triage::resolution);
        List<String> rejected = view.rules().rejectedResolutions();
        List<String> unused = ChoiceChecks.notAmong(inUse, rejected);
        if (unused.isEmpty()) {
            return;
        }
        boolean usual = unused.size() < rejected.size() && CountingRules.USUAL_REJECTIONS.containsAll(unused);
        String guesses = inUse.stream()
                .filter(name -> !usual && unused.stream().anyMatch(typed -> Spelling.isTypo(typed, name)))
                .map(near -> "Did you mean \"" + near + "\"? ")
                .collect(Collectors.joining());
        String others = inUse.isEmpty()
                ? "None is resolved."
                : "In use: " + String.join(", ", inUse)
                        + ". Set rejectedResolutions if another of those means that it is no bug.";
        BiConsumer<String, String> say = usual ? checkup::ok : checkup::warning;
        say.accept(
                view.key() + " resolutions",
                "No bug has the resolution \"" + String.join("\", \"", unused) + "\". " + guesses + others);
    }

    private List<Optional<String>> versions(
            TrackedProject tracked, ProjectView view, Settings settings, ForecastStore forecasts) {
        List<Optional<String>> releases = ReleasePicks.of(view, settings, forecasts, tracked);
        List<String> names = releases.stream().flatMap(Optional::stream).toList();
        checkup.ok(view.key() + " releases", BasisWording.of(Basis.of(view)));
        BasisWording.assumptions(view, names)
                .forEach(line -> checkup.ok(view.key() + " releases", line.label() + ": " + line.text()));
        ChoiceChecks.checkIssues(tracked, view, settings, releases);
        ChoiceChecks.checkCriteria(view, settings);
        checkAgainstEarlierReleases(view, settings, names);
        if (releases.get(0).isEmpty()) {
            checkup.warning(
                    view.key() + " versions",
                    "No version has " + ProjectView.FEWEST_BUGS
                            + " bugs and a recent one, so the project as a whole is forecast."
                            + " For a verdict on each release, give your versions their dates,"
                            + " or set releaseField if bugs name their version in another field.");
        } else {
            checkup.ok(
                    view.key() + " versions",
                    names.stream()
                            .map(name -> name + " (" + view.release(name).bugs().size() + " bugs)")
                            .collect(Collectors.joining(", ", "Forecasts for ", ".")));
        }
        return releases;
    }

    /**
     * Warns if the criteria would have held most earlier releases, since a gate that always holds gets switched off.
     */
    private void checkAgainstEarlierReleases(ProjectView view, Settings settings, List<String> releases) {
        Forecaster forecaster = new Forecaster(view);
        releases.stream()
                .filter(name -> !view.release(name).isReleased())
                .map(name -> forecaster.forecast(name, settings.forecastOptions(List.of())))
                .forEach(forecast -> Optional.ofNullable(forecast.decision())
                        .flatMap(decision -> new Checklist(forecast, decision).record())
                        .ifPresent(line -> checkup.warning(
                                DatedWording.name(forecast) + " criteria",
                                "They would have held most releases like it: " + line.text()
                                        + " \"bugcast backtest --ship-days\" offers a standard that fits.")));
    }
}
