package dev.bugcast.forecast.ship;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.forecast.days.Fading;
import dev.bugcast.forecast.predict.CountDraw;
import dev.bugcast.forecast.predict.Future;
import dev.bugcast.history.SeveritySet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The ratio of the bugs of one kind, such as a severity or a component, to those that the futures count. It can exceed
 * 1 for a kind that the project's filter leaves out.
 *
 * @param doubt the standard deviation of the ratio's logarithm
 * @param salt picks the kind's own random draws, so that two kinds are independent
 */
public record SeverityShare(double ratio, double doubt, int salt) {
    static final SeverityShare WHOLE = new SeverityShare(1, 0, 0);
    /** The weight of the project's mix as a prior, in bugs of the release. */
    private static final double PROJECT_BUGS = 10;

    /** How many bugs of some kind the project and the release have had lately, with older ones fading. */
    public record Recent(double inProject, double inRelease) {
        public static Recent of(ShipEvidence evidence, Predicate<TriagedBug> kind) {
            Set<Integer> imports = evidence.release().imports().stream()
                    .map(each -> (int) each.day().toEpochDay())
                    .collect(Collectors.toSet());
            String release = evidence.name();
            int today = evidence.today();
            double inProject = 0;
            double inRelease = 0;
            for (TriagedBug bug : evidence.projectBugs()) {
                if (kind.test(bug) && bug.filed() <= today && !bug.rejected() && !imports.contains(bug.filed())) {
                    inProject += Fading.YEAR.weight(today - bug.filed());
                    inRelease += bug.isOf(release) ? Fading.TWO_MONTHS.weight(today - bug.filed()) : 0;
                }
            }
            return new Recent(inProject, inRelease);
        }

        public static Recent of(ShipEvidence evidence, SeveritySet severities) {
            return of(evidence, bug -> bug.isIn(severities));
        }
    }

    /** Estimates the ratio from the release's recent bugs, shrunk toward the project's mix. */
    public static SeverityShare of(Recent kind, Recent counted, String kindName) {
        double seen = kind.inRelease() + PROJECT_BUGS * (kind.inProject() + 0.5) / (counted.inProject() + 1);
        double ratio = seen / (counted.inRelease() + PROJECT_BUGS);
        return new SeverityShare(ratio, sqrt(Math.abs(1 - Math.min(2, ratio)) / (seen + 1)), kindName.hashCode() | 1);
    }

    /** The share {@code ofSeverities / all} in a group of bugs, shrunk toward the project's mix of severities. */
    public static double among(ShipEvidence evidence, SeveritySet severities, double ofSeverities, double all) {
        Recent kind = new Recent(Recent.of(evidence, severities).inProject(), ofSeverities);
        return of(kind, new Recent(Recent.of(evidence, SeveritySet.ALL).inProject(), all), "")
                .ratio();
    }

    /** This kind's draw in one future. An odd multiplier permutes the draws, so each is used once. */
    ShipDraw draw(int future) {
        return ShipDraw.ALL.get(salt == 0 ? future : Math.floorMod((future + 1) * (salt * 167), ShipDraw.ALL.size()));
    }

    public double in(int future) {
        return doubt == 0 ? ratio : ratio * exp(doubt * draw(future).share());
    }

    /**
     * The draw for this kind's new bugs. All kinds share the gamma part, for bursts, and each has its own Poisson part.
     */
    public CountDraw arrivals(int index, Future future) {
        CountDraw counts = future.draw().counts();
        CountDraw own = draw(index).arrivals();
        return salt == 0 ? counts : new CountDraw(counts.burst(), own.poisson(), own.poissonShare());
    }
}
