package dev.bugcast.tracker;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** For steps that a run can do without. Any failure but the tracker's plain "no" still ends it. */
public final class Refusals {
    private Refusals() {}

    /** Empty where the tracker says no with one of these statuses or, where none is named, with any. */
    public static <T> Optional<T> unless(Supplier<T> step, Integer... statuses) {
        try {
            return Optional.of(step.get());
        } catch (TrackerException e) {
            if (!e.isRejection() || (statuses.length > 0 && !List.of(statuses).contains(e.status()))) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /** Where the tracker says no, warns of the consequence, with the tracker's reason after it. */
    public static void warn(Runnable step, Consumer<String> warn, String consequence) {
        try {
            step.run();
        } catch (TrackerException e) {
            if (!e.isRejection()) {
                throw e;
            }
            warn.accept(consequence + " " + e.getMessage());
        }
    }
}
