package dev.bugcast.nightly;

import dev.bugcast.config.Settings;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.jira.Site;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;

/** Checks a project's settings against Jira before they are saved, as far as that needs no read of its bugs. */
public final class SettingsCheck {
    private SettingsCheck() {}

    public static void against(Site site, String project, Settings settings) {
        List<Version> versions = List.copyOf(site.projects().versions(project).values());
        ProjectView empty = new ProjectView(
                new ProjectHistory(project, List.of(), versions),
                settings.countingRules(ZoneOffset.UTC),
                LocalDate.EPOCH);
        settings.releases().forEach(name -> Choices.release(empty, name));
        if (settings.severityField().equalsIgnoreCase(Triage.PRIORITY)) {
            Choices.checkSeverities(empty);
            Choices.checkCriteria(empty, settings);
        }
        site.fields().severity(settings.severityField(), project);
        site.requireSound(project, settings);
        List<Optional<String>> releases = settings.issue().only() == null
                ? settings.issue().byRelease().keySet().stream()
                        .map(Optional::of)
                        .toList()
                : List.of(Optional.empty());
        Choices.checkIssues(site, empty, settings, releases);
    }
}
