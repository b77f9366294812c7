package dev.bugcast.cli.options;

import dev.bugcast.config.Zones;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --as-of} and {@code --time-zone}. */
public final class TimeOptions {
    @Option(names = "--as-of", paramLabel = "DATE")
    public @Nullable String asOf;

    @Option(names = "--time-zone", paramLabel = "ID")
    private @Nullable String zone;

    public ZoneId zone(ZoneId usual) {
        return zone == null ? usual : Zones.parse(zone);
    }
}
