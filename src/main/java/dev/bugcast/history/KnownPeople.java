package dev.bugcast.history;

import dev.bugcast.history.names.Translations;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Finds a project's people under the names that a test tool gives them, so that one person's day counts once. */
final class KnownPeople {
    private final Map<String, Person> byName = new HashMap<>();

    KnownPeople(List<Issue> issues) {
        Set<Person> people = new LinkedHashSet<>();
        for (Issue issue : issues) {
            Stream.of(issue.reporter(), issue.assignee())
                    .filter(Objects::nonNull)
                    .forEach(people::add);
            issue.activity().forEach(act -> people.add(act.by()));
        }
        people.forEach(person ->
                List.of(person.id(), person.userName(), person.displayName()).forEach(name -> add(name, person)));
        people.forEach(person -> add(withInitial(person.displayName()), person));
    }

    /** The project's person of this name. A new name is remembered, so that its other spellings are the same person. */
    Person resolve(Person named) {
        add(named.id(), named);
        return byName.getOrDefault(key(named.id()), named);
    }

    private void add(String name, Person person) {
        if (!key(name).isEmpty()) {
            byName.putIfAbsent(key(name), person);
        }
    }

    /** "Ann Lee", "ann.lee" and "ann.lee@example.com" are one name. */
    private static String key(String name) {
        return Translations.plain(StringUtils.substringBefore(name, '@'));
    }

    /** TestRail shortens "Ann Lee" to "Ann L." */
    private static String withInitial(String name) {
        return StringUtils.left(name, name.lastIndexOf(' ') < 0 ? 0 : name.lastIndexOf(' ') + 2);
    }
}
