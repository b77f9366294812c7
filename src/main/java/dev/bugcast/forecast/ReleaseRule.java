package dev.bugcast.forecast;

/** What "ready" means to a team. */
public sealed interface ReleaseRule {
    ReleaseRule DEFAULT = new FoundShare(0.9);

    /** Found / (found + remaining) reaches this share. */
    record FoundShare(double share) implements ReleaseRule {}

    /** No more than this many bugs are still to be found. */
    record RemainingAtMost(int bugs) implements ReleaseRule {}

    /** New bugs arrive no faster than this. */
    record BugsPerWeekAtMost(double bugs) implements ReleaseRule {}

    /** The paper's rule for rare bugs: testing finds at most {@code bugsPerHour} times the ratio in a person-hour. */
    record FieldRate(double bugsPerHour, double testToFieldRatio) implements ReleaseRule {
        public double targetRate() {
            return bugsPerHour * testToFieldRatio;
        }
    }
}
