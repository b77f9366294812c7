package dev.bugcast.forecast.days;

import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/**
 * A digest of every prefix of a list of dated names, which tells at once whether the past up to some day has changed.
 */
final class RunningDigest {
    /** Odd, with well-spread bits: 2^64 divided by the golden ratio. */
    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

    private final long[] digests;

    RunningDigest(int size, IntUnaryOperator days, IntFunction<String> names) {
        digests = new long[size + 1];
        for (int i = 0; i < size; i++) {
            digests[i + 1] = mix(mix(digests[i], days.applyAsInt(i)), names.apply(i));
        }
    }

    long of(int prefixLength) {
        return digests[prefixLength];
    }

    static long mix(long digest, long value) {
        long mixed = (digest + value + 1) * MULTIPLIER;
        return mixed ^ (mixed >>> 29);
    }

    static long mix(long digest, String text) {
        long mixed = digest;
        for (int i = 0; i < text.length(); i++) {
            mixed = mix(mixed, text.charAt(i));
        }
        return mix(mixed, text.length());
    }
}
