package dev.bugcast.effort;

/** Searches epoch days that rise and may repeat. */
public final class SortedDays {
    private SortedDays() {}

    /** How many are no later than this day. */
    public static int countUntil(int[] days, int day) {
        int low = 0;
        int high = days.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (days[middle] <= day) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
