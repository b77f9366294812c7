package dev.bugcast.fit;

import dev.bugcast.Spelling;

/** How parameters are estimated. */
public enum Method {
    MLE,
    LEAST_SQUARES;

    /** As typed on the command line and written in JSON. */
    public String word() {
        return Spelling.word(this);
    }
}
