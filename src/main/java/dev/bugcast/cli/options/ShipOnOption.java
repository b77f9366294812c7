package dev.bugcast.cli.options;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --ship-on}. */
public final class ShipOnOption {
    @Option(names = "--ship-on", paramLabel = "DATE")
    private @Nullable String day;

    public @Nullable LocalDate date() {
        return day == null ? null : Typed.date("--ship-on", day);
    }
}
