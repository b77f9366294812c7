package dev.bugcast.fit;

import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Grades for R = −ln θ. The paper names none, so these are ours: triangles that peak one unit of R apart, from 1 (the
 * count grows 37% a step) to 5 (0.7% a step). Neighbours' memberships add up to 1.
 */
enum FuzzyGrade {
    VERY_LOW(1),
    LOW(2),
    MEDIUM(3),
    HIGH(4),
    VERY_HIGH(5);

    private final int peak;

    FuzzyGrade(int peak) {
        this.peak = peak;
    }

    double membership(double reliability) {
        return Math.max(0, 1 - Math.abs(Math.max(VERY_LOW.peak, Math.min(VERY_HIGH.peak, reliability)) - peak));
    }

    static String describe(double reliability) {
        return Stream.of(values())
                .filter(grade -> grade.membership(reliability) > 0)
                .sorted(Comparator.comparingDouble(grade -> -grade.membership(reliability)))
                .map(grade -> String.format(
                        Locale.ROOT,
                        "%s (%.2f)",
                        grade.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                        grade.membership(reliability)))
                .collect(Collectors.joining(", ", "Fuzzy reliability grade: ", "."));
    }
}
