package dev.bugcast.tracker;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.config.Settings;
import dev.bugcast.history.Version;
import dev.bugcast.store.Database;
import java.util.Map;
import java.util.Set;

/** One project of a tracker. */
public interface TrackedProject {
    /** Throws unless the account sees the project under this key. */
    void requireVisible();

    /**
     * The settings that the project keeps in the tracker, as an object or as YAML text. It is an empty object where
     * there are none, and a missing node where their place, such as the wiki, is turned off.
     */
    JsonNode settings();

    void saveSettings(JsonNode settings);

    /** By id. */
    Map<String, Version> versions();

    /** Throws if the settings name a field or a type that the project lacks, or make a search that it refuses. */
    void requireSound(Settings settings);

    /** Begins one read of the project. Throws where {@link #requireSound} would. */
    ProjectReader reader(Settings settings, LastSync last);

    /**
     * The releases whose forecast issues a {@link #reader} came across, for a run that has no store to remember them.
     */
    default Set<String> releasesWithIssues() {
        return Set.of();
    }

    IssueLookup issues();

    /** Call this after a sync, which may have come across the forecast issues. */
    Board board(Settings settings, Database database);

    /** Checks the fields and the permissions that publishing needs, and changes nothing. */
    void examine(Settings settings, Database database, Checkup checkup);
}
