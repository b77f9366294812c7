package dev.bugcast.forecast;

import org.apache.commons.lang3.StringUtils;

/**
 * A risk that someone has taken on: this issue does not hold this release.
 *
 * @param bug the key of a bug, or of any other issue
 */
public record Acceptance(String bug, String release, String by, String why) {

    public boolean isOf(String key) {
        return isSameKey(bug, key);
    }

    /** Keys are matched in any case, and 12 is #12. */
    public static boolean isSameKey(String one, String other) {
        return StringUtils.removeStart(one, '#').equalsIgnoreCase(StringUtils.removeStart(other, '#'));
    }
}
