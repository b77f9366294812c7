package dev.bugcast.fit;

import java.util.Locale;

/** How parameters are estimated. */
public enum Method {
    MLE,
    LEAST_SQUARES;

    /** As typed on the command line and written in JSON. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
