package dev.bugcast.forecast;

import dev.bugcast.history.Bug;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A release on a past date, with what then happened.
 *
 * @param group the project, or "simulated"; validation leaves one group out at a time
 * @param benchmark whether this is one of the benchmark's own cases
 * @param teamGrew whether a simulated team grew by half or more in the ten weeks before
 */
record TrainingCase(
        String group,
        Kind kind,
        boolean benchmark,
        ProjectHistory history,
        CountingRules rules,
        @Nullable String release,
        LocalDate asOf,
        boolean teamGrew) {
    /** The ways in which users will ask, and how much each case of that way counts. */
    enum Kind {
        RELEASE(1),
        YOUNG_RELEASE(0.4),
        NO_VERSION_DATES(0.4),
        SEVERE_ONLY(0.4),
        WHOLE_PROJECT(0.4),
        SIMULATED(0.4);

        final double weight;

        Kind(double weight) {
            this.weight = weight;
        }
    }

    ProjectView view() {
        return new ProjectView(history, rules, asOf);
    }

    /** Bugs in the next 28, 91 and 730 days, and the days until 90% of them all are in. */
    double[] truth() {
        List<Bug> bugs = new ProjectView(history, rules, asOf.plusDays(Forecaster.REMAINING_DAYS))
                .release(release)
                .bugs();
        long[] days = bugs.stream()
                .mapToLong(bug -> ChronoUnit.DAYS.between(asOf, bug.filed()))
                .toArray();
        IntToDoubleFunction within = horizon ->
                Arrays.stream(days).filter(day -> day > 0 && day <= horizon).count();
        long settled = days[(int) Math.ceil(0.9 * days.length - 1e-9) - 1];
        return new double[] {
            within.applyAsDouble(28),
            within.applyAsDouble(91),
            within.applyAsDouble(Forecaster.REMAINING_DAYS),
            Math.max(0, settled)
        };
    }
}
