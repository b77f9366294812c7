package dev.bugcast.history;

import dev.bugcast.BadInputException;
import dev.bugcast.Spelling;
import dev.bugcast.Tables;
import dev.bugcast.history.names.Labels;
import dev.bugcast.history.names.Translations;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The issue types that count as planned work. A bug never does.
 *
 * @param names empty for all but epics and sub-tasks, whose stories are counted in their place
 */
public record WorkTypes(List<String> names) {
    public static final WorkTypes USUAL = new WorkTypes(List.of());

    private static final Set<String> OTHER_LEVELS =
            Tables.WORDS.list("other-levels").stream().map(Translations::plain).collect(Collectors.toUnmodifiableSet());

    public WorkTypes {
        names = List.copyOf(names);
    }

    /** Whether an issue is planned work, by its type or by a label. */
    public boolean include(String type, List<String> labels) {
        if (names.isEmpty()) {
            return !OTHER_LEVELS.contains(Translations.plain(type))
                    && labels.stream().noneMatch(label -> Labels.names(label, "Epic"));
        }
        return names.stream()
                .anyMatch(name -> name.equalsIgnoreCase(type)
                        || name.equalsIgnoreCase(Translations.english(type))
                        || labels.stream().anyMatch(label -> Labels.names(label, name)));
    }

    /**
     * Throws unless every name matches one of the tracker's types. A misspelt type would make a release look finished.
     */
    public void requireAmong(Collection<String> types, String what) {
        for (String name : names) {
            if (types.stream().noneMatch(type -> new WorkTypes(List.of(name)).include(type, List.of(type)))) {
                throw new BadInputException(
                        "workTypes names \"" + name + "\", which is no " + what + "." + Spelling.suggest(name, types));
            }
        }
    }
}
