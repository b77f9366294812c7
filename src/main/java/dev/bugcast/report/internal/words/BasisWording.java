package dev.bugcast.report.internal.words;

import dev.bugcast.forecast.Basis;

/** Says how bugs were sorted into releases, and why. */
public final class BasisWording {
    private BasisWording() {}

    public static String of(Basis basis) {
        String because = basis.because() == null ? "" : ", because " + basis.because();
        if (!basis.byDates()) {
            return "By the field " + basis.releasesBy() + because + ".";
        }
        return "By date" + because + ". Each has the bugs filed since the one before it shipped. "
                + (basis.tellsEscapes()
                        ? "Those marked as found in production are escapes."
                        : "No bug is marked as found in production, so open bugs are judged in place of escapes.");
    }
}
