package dev.bugcast.history;

import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A version of a project. Its date is a plan until it is marked released. */
public record Version(String name, @Nullable LocalDate releaseDate, boolean released, boolean archived) {
    /** One that is not archived. */
    public Version(String name, @Nullable LocalDate releaseDate, boolean released) {
        this(name, releaseDate, released, false);
    }

    /** Whether it is marked released with no date, so that it has shipped on a day that nobody knows. */
    boolean shippedUndated() {
        return released && releaseDate == null;
    }

    /** The day that it shipped, if it had by {@code asOf}. An overdue version has not. */
    Optional<LocalDate> shippedBy(LocalDate asOf) {
        return Optional.ofNullable(releaseDate).filter(date -> released && !date.isAfter(asOf));
    }

    /** Its date, if that is still ahead on {@code asOf}. */
    Optional<LocalDate> plannedAfter(LocalDate asOf) {
        return Optional.ofNullable(releaseDate).filter(date -> date.isAfter(asOf));
    }
}
