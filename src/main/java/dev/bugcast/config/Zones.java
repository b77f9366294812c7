package dev.bugcast.config;

import dev.bugcast.BadInputException;
import dev.bugcast.Spelling;
import java.time.DateTimeException;
import java.time.ZoneId;

/** Time zones by name. */
public final class Zones {
    private Zones() {}

    public static ZoneId parse(String name) {
        try {
            return ZoneId.of(ZoneId.getAvailableZoneIds().stream()
                    .filter(name::equalsIgnoreCase)
                    .findFirst()
                    .orElse(name));
        } catch (DateTimeException e) {
            throw new BadInputException(
                    "there is no time zone \"" + name + "\"." + Spelling.suggest(name, ZoneId.getAvailableZoneIds()),
                    e);
        }
    }
}
