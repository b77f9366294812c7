package dev.bugcast.forecast;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The first three numbers in a version's name: "Release 2.4.1" is 2, 4, 1. A code name has none. */
record VersionNumber(List<Integer> parts) {
    private static final Pattern NUMBER = Pattern.compile("[0-9]{1,9}");

    static VersionNumber of(@Nullable String name) {
        return new VersionNumber(NUMBER.matcher(requireNonNullElse(name, ""))
                .results()
                .limit(3)
                .map(match -> Integer.valueOf(match.group()))
                .toList());
    }

    boolean isKnown() {
        return !parts.isEmpty();
    }

    boolean isPatch() {
        return part(2) > 0;
    }

    boolean isAbove(VersionNumber other) {
        return Arrays.compare(
                        new int[] {part(0), part(1), part(2)}, new int[] {other.part(0), other.part(1), other.part(2)})
                > 0;
    }

    boolean patches(VersionNumber other) {
        return other.parts.size() > 1 && part(0) == other.part(0) && part(1) == other.part(1) && isAbove(other);
    }

    private int part(int index) {
        return index < parts.size() ? parts.get(index) : 0;
    }
}
