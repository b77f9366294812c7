package dev.bugcast.nightly;

import dev.bugcast.config.Settings;
import dev.bugcast.jira.Site;
import dev.bugcast.jira.internal.JiraTracker;
import dev.bugcast.project.internal.ChoiceChecks;

/**
 * Checks a project's settings against Jira before they are saved, as far as that needs no read of its bugs.
 *
 * @deprecated It knows only Jira. {@link Doctor} checks the settings of any tracker.
 */
@Deprecated(since = "0.2.0")
public final class SettingsCheck {
    private SettingsCheck() {}

    public static void against(Site site, String project, Settings settings) {
        ChoiceChecks.checkBeforeSaving(new JiraTracker(site).project(project), project, settings);
    }
}
