package dev.bugcast.history;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A record in the sense of the Time-Pause rule: this person did something on this day. */
public record WorkDay(String personId, LocalDate day) {
    /** Spreads the id's hash. With the default, tester-12 on one day collides with tester-11 on another, and so on. */
    @Override
    public int hashCode() {
        return personId.hashCode() * 0x9E3779B1 + day.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof WorkDay work && day.equals(work.day) && personId.equals(work.personId);
    }
}
