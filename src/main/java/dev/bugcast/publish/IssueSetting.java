package dev.bugcast.publish;

import dev.bugcast.BadInputException;
import dev.bugcast.config.IssueChoice;
import dev.bugcast.tracker.IssueLookup;
import dev.bugcast.tracker.TrackerIssue;
import java.util.List;
import java.util.Optional;

/** Checks the existing issues that the {@code issue} setting names. */
public final class IssueSetting {
    private IssueSetting() {}

    /** Throws, before anything is written, if they cannot take these releases' forecasts. */
    public static void check(IssueLookup issues, String project, IssueChoice choice, List<Optional<String>> releases) {
        if (choice.only() != null && releases.size() > 1) {
            throw new BadInputException("The issue setting names one issue, but " + project + " has " + releases.size()
                    + " releases to forecast. Map each release to its own issue, or set releases.");
        }
        releases.forEach(release ->
                choice.of(release.orElse(null)).ifPresent(key -> check(issues, project, key, choice.confined())));
    }

    private static void check(IssueLookup issues, String project, String key, boolean confined) {
        // An issue's old key still works after a move, so its project is checked. A missing issue and a foreign one get
        // the same message, which reveals nothing about other projects.
        TrackerIssue issue = issues.find(key)
                .filter(found -> !confined || found.project().equals(project))
                .orElseThrow(() -> new BadInputException("The issue setting names " + key
                        + ", but this account sees no such issue" + (confined ? " in " + project : "") + "."));
        if (IssueState.read(issues.state(issue))
                .filter(state -> !state.project().equals(project))
                .isPresent()) {
            throw new BadInputException("The issue setting names " + key
                    + ", which holds another project's forecast. Choose another issue.");
        }
    }
}
