package dev.bugcast.nightly;

import dev.bugcast.forecast.Warning;
import dev.bugcast.history.ProjectView;
import dev.bugcast.project.internal.ChoiceChecks;
import java.util.List;

/** Checks the names in a project's settings against its data. */
public final class Choices {
    private Choices() {}

    /** The project's own spelling of a release. */
    public static String release(ProjectView project, String name) {
        return project.releaseNamed(name);
    }

    /** Throws for a misspelt severity, and warns of one that is just unused. */
    public static List<Warning> checkSeverities(ProjectView project) {
        return ChoiceChecks.checkSeverities(project);
    }
}
