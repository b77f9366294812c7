package dev.bugcast.cli.options;

import dev.bugcast.BadInputException;
import dev.bugcast.Spelling;
import dev.bugcast.forecast.ShipQuestion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** {@code --what-if}. */
public final class WhatIfOption {
    private static final int MOST = 10;
    private static final List<String> NAMES = List.of("testers", "fixers", "delay");
    private static final Pattern PART = Pattern.compile("(\\w+)\\s*[=:]\\s*([-+]?)(\\d{1,3})");

    @Option(names = "--what-if", paramLabel = "testers=+2,fixers=+1,delay=14", hideParamSyntax = true)
    private List<String> cases = new ArrayList<>();

    public List<ShipQuestion.Change> changes() {
        if (cases.size() > MOST) {
            throw new BadInputException("--what-if can be given " + MOST + " times at most.");
        }
        return cases.stream().map(WhatIfOption::change).toList();
    }

    private static ShipQuestion.Change change(String text) {
        Map<String, Integer> given = new HashMap<>();
        for (String part : text.split(",", -1)) {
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
