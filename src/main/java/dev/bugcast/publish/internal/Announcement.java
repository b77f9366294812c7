package dev.bugcast.publish.internal;

import dev.bugcast.Spelling;
import dev.bugcast.report.Summary;
import java.util.List;
import java.util.Set;

/**
 * The latest piece of news, as the issue keeps it. So neither a run that dies nor a store that is lost loses or repeats a message.
 *
 * @param blocking the bugs that began to block the release
 * @param cleared the last ones that blocked it, where none does any longer
 * @param untold the hooks that have yet to take it, each as a digest
 */
public record Announcement(List<String> blocking, List<String> cleared, List<String> untold) {
    static final Announcement NONE = new Announcement(List.of(), List.of(), List.of());

    private static final int MOST_NAMED = 3;

    Announcement toldTo(Set<String> hooks) {
        return new Announcement(
                blocking,
                cleared,
                untold.stream().filter(hook -> !hooks.contains(hook)).toList());
    }

    /** The bugs that it is about. */
    public List<String> keys() {
        return cleared.isEmpty() ? blocking : cleared;
    }

    /** With a first line that names them. */
    public Summary heading(Summary summary) {
        String text = cleared.isEmpty()
                ? (blocking.size() == 1 ? " now blocks it." : " now block it.")
                : (cleared.size() == 1
                        ? ", its last blocker, no longer blocks it."
                        : ", its last blockers, no longer block it.");
        return keys().isEmpty()
                ? summary
                : summary.leading(new Summary.Line("News", Spelling.firstFew(keys(), MOST_NAMED) + text));
    }
}
