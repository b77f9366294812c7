package dev.bugcast.forecast.predict;

/** A learned constant: how much one signal adds to one part of an {@link Outlook}, for one kind of team. */
public record Weight(Part part, Signal signal, Team team, double value) {
    /**
     * Whom a weight is for: any team, an in-house one ({@code CLOSED}) or a public project ({@code OPEN}). {@link
     * Signal#CLOSED_TEAM} interpolates between the last two.
     */
    public enum Team {
        ANY,
        CLOSED,
        OPEN
    }

    /** What the value is multiplied by. */
    public double input(Signals signals) {
        double inHouse = signals.get(Signal.CLOSED_TEAM);
        return signals.get(signal)
                * switch (team) {
                    case ANY -> 1;
                    case CLOSED -> inHouse;
                    case OPEN -> 1 - inHouse;
                };
    }
}
