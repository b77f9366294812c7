package dev.bugcast.publish;

import dev.bugcast.jira.Site;
import dev.bugcast.jira.internal.JiraTracker;
import dev.bugcast.store.Notes;
import java.util.List;
import java.util.function.Consumer;

/**
 * Creates the fields that are missing, and makes them usable. Running it again creates nothing.
 *
 * @deprecated It knows only Jira. The command {@code setup} serves any tracker.
 */
@Deprecated(since = "0.2.0")
public final class FieldSetup {
    private FieldSetup() {}

    /** Tells each step to {@code say}. */
    public static void run(Site site, List<String> projects, Notes siteNotes, Consumer<String> say) {
        new JiraTracker(site).setUp(projects, siteNotes, false, say);
    }
}
