package dev.bugcast.tracker;

import dev.bugcast.BadInputException;
import dev.bugcast.Spelling;
import dev.bugcast.config.Settings;
import dev.bugcast.history.EffortTypes;
import java.util.Collection;
import java.util.List;

/** The settings workTypes and effortTypes, as every tracker applies them. */
public record NonBugTypes(Settings settings) {
    public boolean isEffort(String type, List<String> labels) {
        return settings.meanings().effort().include(type, labels);
    }

    public boolean isWork(String type, List<String> labels) {
        return settings.meanings().work().include(type, labels) && !isEffort(type, labels);
    }

    public List<String> effortNames() {
        return settings.meanings().effort().names();
    }

    /** The effort types as part of a fingerprint. It is empty without any, so that an upgrade reads nothing again. */
    public String effortFingerprint() {
        return effortNames().isEmpty() ? "" : "effort" + effortNames();
    }

    /** Throws for a misspelt name. {@code what} completes "which is no ...". */
    public void requireAmong(Collection<String> types, String what) {
        settings.meanings().work().requireAmong(types, what);
        for (String name : effortNames()) {
            EffortTypes alone = new EffortTypes(List.of(name));
            if (types.stream().noneMatch(type -> alone.include(type, List.of(type)))) {
                throw new BadInputException("effortTypes names \"" + name + "\", which is no " + what + "."
                        + Spelling.suggest(name, types));
            }
        }
    }

    /** Taking bugs for tests would hide them from the verdict, so no type may be both. */
    public void requireNoneOf(Collection<String> bugTypes) {
        for (String type : bugTypes) {
            if (isEffort(type, List.of(type))) {
                throw new BadInputException("effortTypes names \"" + type
                        + "\", which counts as a bug. Take it out, or name only the types of bugs in issueTypes.");
            }
        }
    }
}
