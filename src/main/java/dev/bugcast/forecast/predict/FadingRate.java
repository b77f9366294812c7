package dev.bugcast.forecast.predict;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;

/**
 * {@code rate(t) = (lasting + (now - lasting) * exp(-t / 24)) * exp(-t / life)} bugs a day, until the day {@code end}.
 * So a busy or a quiet spell passes in a few weeks, and does not set what remains. A longer tail did not lower the
 * loss: the uncertainty of {@code life} already gives one.
 */
record FadingRate(double now, double lasting, double life, double end) implements RatePath {
    /** The time constant, in days, with which a busy or a quiet spell passes. */
    private static final double SPELL_DAYS = 24;
    /** Times are found to within this many days. */
    private static final double PRECISION = 0.01;

    private static final int MOST_STEPS = 60;

    @Override
    public double expectedBy(double time) {
        return unended(Math.min(time, end));
    }

    /** Bugs that a test ended too soon to find are still there. */
    @Override
    public double expectedAfter(double time, double span) {
        double from = Math.min(time, end);
        return unended(from + span) - unended(from);
    }

    private double unended(double until) {
        double spell = spellLife();
        return lasting * life * (1 - exp(-until / life)) + (now - lasting) * spell * (1 - exp(-until / spell));
    }

    @Override
    public double rateAt(double time) {
        return time >= end ? 0 : lasting * exp(-time / life) + (now - lasting) * exp(-time / spellLife());
    }

    /** Newton's steps, kept inside a bracket. */
    @Override
    public double timeOf(double expected) {
        if (expected >= expectedBy(end)) {
            return Double.POSITIVE_INFINITY;
        }
        double low = 0;
        double high = end;
        double time = Math.min(end / 2, -life * log(1 - expected / expectedBy(end)));
        for (int step = 0; step < MOST_STEPS; step++) {
            double excess = expectedBy(time) - expected;
            low = excess <= 0 ? time : low;
            high = excess >= 0 ? time : high;
            double next = time - excess / rateAt(time);
            next = next >= low && next <= high ? next : (low + high) / 2;
            if (Math.abs(next - time) < PRECISION) {
                return next;
            }
            time = next;
        }
        return time;
    }

    @Override
    public double timeOfRate(double rate) {
        // After a quiet spell the rate first rises.
        double low = now >= lasting ? 0 : Math.max(0, SPELL_DAYS * log((1 - now / lasting) * life / spellLife()));
        if (rateAt(Math.min(low, Math.nextDown(end))) <= rate) {
            return 0;
        }
        return RatePath.first(
                time -> rateAt(time) <= rate, low, Math.min(end, life * log(Math.max(now, lasting) / rate)), PRECISION);
    }

    private double spellLife() {
        return life * SPELL_DAYS / (life + SPELL_DAYS);
    }
}
