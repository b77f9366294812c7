package dev.bugcast.cli.options;

import dev.bugcast.BadInputException;
import dev.bugcast.Spelling;
import dev.bugcast.forecast.ShipQuestion;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --what-if}. */
public final class WhatIfOption {
    private static final List<String> NAMES = List.of("testers", "fixers", "delay");
    private static final Pattern PART = Pattern.compile("(\\w+)\\s*[=:]\\s*([-+]?)(\\d{1,3})");

    @Option(names = "--what-if", paramLabel = "testers=+2,fixers=+1,delay=14", split = ",", hideParamSyntax = true)
    private @Nullable List<String> parts;

    public ShipQuestion.@Nullable Change change() {
        if (parts == null) {
            return null;
        }
        Map<String, Integer> given = new HashMap<>();
        for (String part : parts) {
            Matcher match = PART.matcher(part.strip());
            if (!match.matches()) {
                throw new BadInputException(
                        "--what-if takes whole numbers up to 999, such as testers=+2,delay=14, not \"" + part + "\".");
            }
            String name = match.group(1);
            if (!NAMES.contains(name)) {
                throw new BadInputException(
                        "--what-if cannot change \"" + name + "\"." + Spelling.suggest(name, NAMES));
            }
            if (!name.equals("delay")
                    && match.group(2).isEmpty()
                    && !match.group(3).equals("0")) {
                throw new BadInputException(
                        "--what-if " + name + " is a change of the team, so it needs a sign, such as " + name + "=+"
                                + match.group(3) + ".");
            }
            if (given.put(name, Integer.valueOf(match.group(2) + match.group(3))) != null) {
                throw new BadInputException("--what-if names " + name + " twice.");
            }
        }
        return new ShipQuestion.Change(
                given.getOrDefault("testers", 0), given.getOrDefault("fixers", 0), given.getOrDefault("delay", 0));
    }
}
