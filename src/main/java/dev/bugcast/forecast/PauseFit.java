package dev.bugcast.forecast;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.effort.DailySeries;
import dev.bugcast.effort.TimePause;
import dev.bugcast.fit.Fit;
import dev.bugcast.forecast.predict.LazyList;
import dev.bugcast.history.ReleaseView;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One Time-Pause, with the effort that it gives and the advanced Ohba model's fit to that.
 *
 * @param sse the sum of the squared errors; null where the model does not apply
 * @param total null also where it sees no end
 */
public record PauseFit(
        TimePause.Fixed pause,
        long personDays,
        @Nullable Double sse,
        @Nullable Double total) {

    /** The usual candidates and the one that is set, from the shortest. */
    public static List<PauseFit> all(ReleaseView release, TimePause set) {
        Set<TimePause.Fixed> pauses = new TreeSet<>(Comparator.comparingInt(TimePause.Fixed::days));
        pauses.addAll(TimePause.CANDIDATES);
        if (set instanceof TimePause.Fixed fixed) {
            pauses.add(fixed);
        }
        return new LazyList<>(
                () -> pauses.parallelStream().map(pause -> of(release, pause)).toList());
    }

    private static PauseFit of(ReleaseView release, TimePause.Fixed pause) {
        DailySeries days = DailySeries.of(release, pause);
        return PaperFits.project(PaperFits.ADVANCED_OHBA, PaperFits.series(days))
                                .outcome()
                        instanceof Fit fit
                ? new PauseFit(pause, days.personDays(), fit.statistics().sse(), fit.total())
                : new PauseFit(pause, days.personDays(), null, null);
    }

    public static TimePause.Fixed resolve(TimePause set, ReleaseView release) {
        return resolve(set, all(release, set));
    }

    /** For {@code auto}, the one with the least error; in a tie, the nearest to the default. */
    static TimePause.Fixed resolve(TimePause set, List<PauseFit> fits) {
        Comparator<PauseFit> byError =
                Comparator.comparingDouble(fit -> requireNonNullElse(fit.sse(), Double.MAX_VALUE));
        return set instanceof TimePause.Fixed fixed
                ? fixed
                : Collections.min(
                                fits,
                                byError.thenComparing(
                                        fit -> Math.abs(fit.pause().days() - TimePause.DEFAULT.days())))
                        .pause();
    }
}
