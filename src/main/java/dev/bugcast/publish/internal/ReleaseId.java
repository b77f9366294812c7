package dev.bugcast.publish.internal;

import dev.bugcast.store.internal.VersionNames;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which release a forecast issue is for. A version is known by its id, so that it keeps its issue under a new name.
 *
 * @param name empty for a whole project
 */
record ReleaseId(String project, String name, VersionNames versions) {
    @Nullable
    String versionId() {
        return versions.idOf(name).orElse(null);
    }

    /** Its name and those before, the newest first. */
    List<String> names() {
        List<String> names =
                new ArrayList<>(versions.idOf(name).map(versions::former).orElse(List.of()));
        names.add(name);
        Collections.reverse(names);
        return names;
    }

    boolean isThatOf(IssueState state) {
        String id = state.versionId();
        // A version that was deleted and made again has only its name to go by.
        return state.project().equals(project)
                && (id == null
                        ? wasFirstNamed(state.release())
                        : (versions.byId().containsKey(id)
                                ? id.equals(versionId())
                                : state.release().equals(name)));
    }

    /** For an issue that has no id in its marker, and so was made before any rename that the store has seen. */
    boolean wasFirstNamed(String earlierName) {
        return versions.firstHolder(earlierName)
                .map(id -> id.equals(versionId()))
                .orElse(earlierName.equals(name));
    }
}
