package dev.bugcast.history;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A version of a project. Its date is a plan until it is marked released. */
public record Version(String name, @Nullable LocalDate releaseDate, boolean released, boolean archived) {
    /** One that is not archived. */
    public Version(String name, @Nullable LocalDate releaseDate, boolean released) {
        this(name, releaseDate, released, false);
    }
}
