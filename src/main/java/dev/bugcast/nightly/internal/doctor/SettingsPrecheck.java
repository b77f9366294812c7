package dev.bugcast.nightly.internal.doctor;

import dev.bugcast.config.Settings;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.history.internal.triage.DateReleases;
import dev.bugcast.project.internal.ChoiceChecks;
import dev.bugcast.tracker.internal.TrackedProject;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;

/** Checks a project's settings against its tracker before they are saved, as far as that needs no read of its bugs. */
public final class SettingsPrecheck {
    private SettingsPrecheck() {}

    public static void against(TrackedProject tracked, String project, Settings settings) {
        List<Version> versions = List.copyOf(tracked.versions().values());
        ProjectView empty = new ProjectView(
                new ProjectHistory(project, List.of(), versions),
                settings.countingRules(ZoneOffset.UTC),
                LocalDate.EPOCH);
        settings.releases().stream()
                .filter(name -> !name.equals(DateReleases.NEXT))
                .forEach(name -> ChoiceChecks.release(empty, name));
        if (settings.severityField().equalsIgnoreCase(Triage.PRIORITY)) {
            ChoiceChecks.checkSeverities(empty);
            ChoiceChecks.checkCriteria(empty, settings);
        }

        tracked.requireSound(settings);
        List<Optional<String>> releases = settings.issue().only() == null
                ? settings.issue().byRelease().keySet().stream()
                        .map(Optional::of)
                        .toList()
                : List.of(Optional.empty());
        ChoiceChecks.checkIssues(tracked, empty, settings, releases);
    }
}
