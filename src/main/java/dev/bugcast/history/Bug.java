package dev.bugcast.history;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A bug that counts, as known on some date. It was open then if {@code resolved} is null. */
public record Bug(
        LocalDate filed,
        @Nullable LocalDate resolved,
        @Nullable String reporterId) {}
