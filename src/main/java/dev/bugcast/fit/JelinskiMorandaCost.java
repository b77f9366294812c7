package dev.bugcast.fit;

import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import dev.bugcast.model.Parameter;
import dev.bugcast.model.Parameter.Scale;
import dev.bugcast.model.Parameter.Span;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.special.Gamma;

/**
 * The objective functions of the Jelinski-Moranda model, on an axis scaled to end at 1.
 *
 * <p>The parameters are p[0] = (N − found) / found and p[1] = φN / found. As N tends to infinity and φ to zero,
 * only p[0] diverges.
 */
final class JelinskiMorandaCost {
    static final Space SPACE = new Space(List.of(
            new Parameter(Scale.LOG_FROM_ZERO, new Span(0, 3), new Span(0, 1e6), false, true),
            new Parameter(Scale.LOG, new Span(1, 8), new Span(1e-7, 1e9), true, true)));

    private final Series data;
    private final List<Step> steps = new ArrayList<>();

    private record Step(double width, double before, double count) {}

    JelinskiMorandaCost(Series data) {
        this.data = data;
        double x = 0;
        double before = 0;
        for (Series.Row row : data.rows()) {
            // Grouped bugs with no effort join the next interval, or the last.
            if (data.exactTimes() || row.effort() > x) {
                double bugs = !data.exactTimes() && row.effort() == data.end() ? data.found() : row.bugs();
                steps.add(new Step((row.effort() - x) / data.end(), before, bugs - before));
                x = row.effort();
                before = bugs;
            }
        }
    }

    Search.Optimum search(Method method) {
        return new Search(point -> cost(SPACE.values(point), method), SPACE).fromGrid();
    }

    double phi(double total, double[] p) {
        return p[1] * data.found() / total;
    }

    double logLikelihood(double cost) {
        return -cost - (data.exactTimes() ? data.found() * log(data.end()) : 0);
    }

    double cost(double[] p, Method method) {
        double total = data.found() * (1 + p[0]);
        double phi = phi(total, p);
        double cost = 0;
        for (Step step : steps) {
            double left = total - step.before();
            cost += method == Method.MLE ? -logChance(step, left, phi) : squaredError(step, left, phi);
        }
        return cost;
    }

    private double logChance(Step step, double left, double phi) {
        double exposure = phi * step.width();
        if (step.count() == 0) {
            return -left * exposure;
        }
        double logOrderedDraws = logFallingProduct(left, step.count());
        if (data.exactTimes()) {
            return logOrderedDraws + step.count() * log(phi) - left * exposure;
        }
        return logOrderedDraws
                - Gamma.logGamma(step.count() + 1)
                + step.count() * log(-expm1(-exposure))
                - (left - step.count()) * exposure;
    }

    /**
     * ln(left × (left − 1) × …), with {@code count} factors. A difference of log-gammas loses its digits when
     * left is huge.
     */
    private static double logFallingProduct(double left, double count) {
        return count * count * count < left * left * 1e-8 || count == 1
                ? count * log(left - (count - 1) / 2)
                : Gamma.logGamma(left + 1) - Gamma.logGamma(left - count + 1);
    }

    private double squaredError(Step step, double left, double phi) {
        double error;
        if (data.exactTimes()) {
            error = step.count() == 0 ? 0 : data.found() * (step.width() - step.count() / (phi * left));
        } else {
            error = step.count() + left * expm1(-phi * step.width());
        }
        return error * error;
    }
}
