package dev.bugcast.forecast;

import java.util.Map;
import java.util.TreeMap;

/** What "ready" means to a team. */
public sealed interface ReleaseRule {
    ReleaseRule DEFAULT = new FoundShare(0.9);

    /** The rule as the {@code releaseWhen} setting spells it. */
    Map<String, Number> asSetting();

    /** Found / (found + remaining) reaches this share. */
    record FoundShare(double share) implements ReleaseRule {
        @Override
        public Map<String, Number> asSetting() {
            return Map.of("foundShare", share);
        }
    }

    /** No more than this many bugs are still to be found. */
    record RemainingAtMost(int bugs) implements ReleaseRule {
        public static final int MOST = 1_000_000;

        @Override
        public Map<String, Number> asSetting() {
            return Map.of("remainingAtMost", bugs);
        }
    }

    /** New bugs arrive no faster than this. */
    record BugsPerWeekAtMost(double bugs) implements ReleaseRule {
        @Override
        public Map<String, Number> asSetting() {
            return Map.of("bugsPerWeekAtMost", bugs);
        }
    }

    /** The paper's rule for rare bugs: testing finds at most {@code bugsPerHour} times the ratio in a person-hour. */
    record FieldRate(double bugsPerHour, double testToFieldRatio) implements ReleaseRule {
        @Override
        public Map<String, Number> asSetting() {
            return new TreeMap<>(Map.of("fieldRate", bugsPerHour, "testToFieldRatio", testToFieldRatio));
        }

        public static boolean isRate(double rate) {
            return rate >= 1e-15 && rate <= 1000;
        }

        public static boolean isRatio(double ratio) {
            return ratio >= 0.001 && ratio <= 1e6;
        }

        public double targetRate() {
            return bugsPerHour * testToFieldRatio;
        }
    }
}
