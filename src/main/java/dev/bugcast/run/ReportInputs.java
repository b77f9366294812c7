package dev.bugcast.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.config.Settings;
import dev.bugcast.config.SettingsJson;
import dev.bugcast.config.TrackerKind;
import dev.bugcast.store.IssueStore;
import java.util.List;
import java.util.Optional;

/**
 * The inputs of a published forecast, stored with its page so that the report can be rendered later.
 *
 * @param settings those that differ from the defaults
 * @param broken whether they were a fallback for broken project settings
 * @param nights the keys under which its past forecasts are stored
 * @param copy the number, from 1, of the snapshot of the project's issues, or {@link #NO_COPY}
 */
record ReportInputs(
        JsonNode settings, boolean broken, String zone, List<Integer> horizons, PastForecasts.Keys nights, int copy) {
    static final int NO_COPY = 0;
    private static final String KEY = "inputs";

    /** Empty for a page that an earlier Bugcast kept. */
    static Optional<ReportInputs> of(JsonNode page) {
        return Json.read(page.path(KEY), ReportInputs.class);
    }

    void addTo(ObjectNode page) {
        page.set(KEY, Json.node(this));
    }

    static JsonNode unusual(Settings settings, TrackerKind tracker) {
        JsonNode usual = SettingsJson.of(Settings.usualOn(tracker));
        ObjectNode unusual = Json.object();
        SettingsJson.of(settings).forEachEntry((name, value) -> {
            if (!value.equals(usual.get(name))) {
                unusual.set(name, value);
            }
        });
        return unusual;
    }

    /**
     * The store of a snapshot, or the live one for {@link #NO_COPY}. Snapshot n is n trial stores beyond the scratch
     * store, so that it collides with neither that nor the staging copy.
     */
    static IssueStore issues(StoredProject stored, int copy) {
        IssueStore store = copy == NO_COPY ? stored.issues() : stored.aside();
        for (int i = 0; i < copy; i++) {
            store = store.trial();
        }
        return store;
    }
}
