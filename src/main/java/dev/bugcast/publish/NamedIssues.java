package dev.bugcast.publish;

import dev.bugcast.config.IssueChoice;
import dev.bugcast.jira.Site;
import dev.bugcast.jira.internal.JiraTracker;
import dev.bugcast.publish.internal.IssueSetting;
import java.util.List;
import java.util.Optional;

/**
 * Checks the existing issues that the {@code issue} setting names.
 *
 * @deprecated It knows only Jira. A {@code Doctor} makes this check for any tracker.
 */
@Deprecated(since = "0.2.0")
public final class NamedIssues {
    private NamedIssues() {}

    /** Throws, before anything is written, if they cannot take these releases' forecasts. */
    public static void check(Site site, String project, IssueChoice choice, List<Optional<String>> releases) {
        IssueSetting.check(new JiraTracker(site).project(project).issues(), project, choice, releases);
    }
}
