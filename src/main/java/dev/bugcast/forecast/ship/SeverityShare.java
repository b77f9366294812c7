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
 * How many bugs of some kind come for each one that the futures count, with the doubt in that. A kind that the project's filter
 * leaves out can have more than one.
 *
 * @param salt gives each kind luck of its own, so that two kinds are not lucky together
 */
public record SeverityShare(double ratio, double doubt, int salt) {
    static final SeverityShare WHOLE = new SeverityShare(1, 0, 0);
    /** The project's mix counts as so many of the release's own bugs. */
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

    /** From the recent mix of the release's bugs, leaning on the project's. */
    public static SeverityShare of(Recent kind, Recent counted, String kindName) {
        double seen = kind.inRelease() + PROJECT_BUGS * (kind.inProject() + 0.5) / (counted.inProject() + 1);
        double ratio = seen / (counted.inRelease() + PROJECT_BUGS);
        return new SeverityShare(ratio, sqrt(Math.abs(1 - Math.min(2, ratio)) / (seen + 1)), kindName.hashCode() | 1);
    }

    /** The share of some severities in a group of bugs that has so many of them, leaning on the project's mix. */
    public static double among(ShipEvidence evidence, SeveritySet severities, double ofThem, double all) {
        Recent kind = new Recent(Recent.of(evidence, severities).inProject(), ofThem);
        return of(kind, new Recent(Recent.of(evidence, SeveritySet.ALL).inProject(), all), "")
                .ratio();
    }

    /** The luck of this kind in one future. An odd multiple shuffles the draws, and uses each once. */
    ShipDraw luck(int future) {
        return ShipDraw.ALL.get(salt == 0 ? future : Math.floorMod((future + 1) * (salt * 167), ShipDraw.ALL.size()));
    }

    public double in(int future) {
        return doubt == 0 ? ratio : ratio * exp(doubt * luck(future).share());
    }

    /** A burst of bugs is a burst of every kind, but which of them are of this kind is its own luck. */
    public CountDraw arrivals(int index, Future future) {
        CountDraw counts = future.draw().counts();
        CountDraw own = luck(index).arrivals();
        return salt == 0 ? counts : new CountDraw(counts.burst(), own.poisson(), own.poissonShare());
    }
}
