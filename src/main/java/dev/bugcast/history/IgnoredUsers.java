package dev.bugcast.history;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOCase;

/** Bots, and the people whom a project's globs name. */
final class IgnoredUsers {
    private final List<String> globs;
    private final Map<Person, Boolean> decided = new HashMap<>();

    IgnoredUsers(List<String> globs) {
        this.globs = globs;
    }

    boolean includes(Person person) {
        return person.bot() || (!globs.isEmpty() && decided.computeIfAbsent(person, this::isNamed));
    }

    boolean isNamed(Person person) {
        return Stream.of(person.id(), person.userName(), person.displayName())
                .anyMatch(name ->
                        globs.stream().anyMatch(glob -> FilenameUtils.wildcardMatch(name, glob, IOCase.INSENSITIVE)));
    }
}
