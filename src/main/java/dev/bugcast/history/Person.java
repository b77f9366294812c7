package dev.bugcast.history;

/**
 * Someone who acts in the tracker. Only {@code id} identifies; the names serve {@code ignoreUsers}.
 *
 * @param bot whether the tracker itself says that this is no human
 */
public record Person(String id, String userName, String displayName, boolean bot) {
    public static Person named(String name) {
        return new Person(name, name, name, false);
    }
}
