package dev.bugcast.forecast.figures;

/**
 * The project's own past four-week ranges that a forecast learned from. They are replayed from the bugs' dates, so even
 * a first forecast has some.
 *
 * @param held how many of them held the outcome
 */
public record Calibration(int checked, int held) {
    public static final Calibration NONE = new Calibration(0, 0);
}
