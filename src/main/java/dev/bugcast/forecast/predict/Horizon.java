package dev.bugcast.forecast.predict;

/** How far a forecast looks. */
public final class Horizon {
    /** "Remaining" means filed within this many days, which a backtest can check. No date is seen beyond it. */
    public static final int REMAINING_DAYS = 730;

    private Horizon() {}
}
