package dev.bugcast.model;

import dev.bugcast.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * What some models take from the user instead of estimating it.
 *
 * @param gamma the learning factor of {@code learning-log-logistic}
 * @param eta its factor for bugs found unaided
 * @param newCodeAt where the second stage of {@code multi-stage} starts; null to estimate it
 * @param forgetting ω of {@code growth-rate}
 */
public record GivenValues(
        double gamma, double eta, @Nullable Double newCodeAt, double forgetting) {
    public static final GivenValues DEFAULT = new GivenValues(0.5, 0.5, null, 0.95);

    public GivenValues {
        if (!(gamma > 0 && eta > 0 && Double.isFinite(gamma + eta))) {
            throw new BadInputException("gamma and eta must be above 0, not " + gamma + " and " + eta + ".");
        }
        if (!(forgetting > 0 && forgetting <= 1)) {
            throw new BadInputException("The forgetting factor must be above 0 and at most 1, not " + forgetting + ".");
        }
    }
}
