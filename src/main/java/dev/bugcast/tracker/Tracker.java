package dev.bugcast.tracker;

import dev.bugcast.config.TrackerConfig;
import dev.bugcast.store.Notes;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;

/** A tracker, logged in to. */
public interface Tracker {
    /** A project's key and name. */
    record Listed(String key, String name) {}

    TrackerConfig config();

    /** The name of who is logged in. */
    String account();

    /** Who is logged in, and to what kind of site. */
    default String login() {
        return account() + " on " + config().kind().title();
    }

    /** By the tracker's clock where it tells the time, since that is the one that stamps issues. */
    Instant now();

    /** The writes that the tracker has accepted since the login. */
    int writes();

    /** The projects that the account sees; none where the tracker cannot list them. */
    List<Listed> projects();

    /** Sends no request. What it learns is kept for one run. */
    TrackedProject project(String key);

    /** Makes what publishing needs or, where no API can, says how to. It may be run twice. */
    void setUp(List<String> projects, Notes siteNotes, boolean dryRun, Consumer<String> say);
}
