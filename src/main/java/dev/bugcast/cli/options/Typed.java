package dev.bugcast.cli.options;

import dev.bugcast.BadInputException;
import dev.bugcast.forecast.ForecastOptions;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;

/** Checks values that were typed on the command line, where the right form depends on the data or has limits. */
public final class Typed {
    /** Ten years. The forecast has been checked to two. */
    private static final int LONGEST_HORIZON_DAYS = 3650;

    private Typed() {}

    public static LocalDate date(String flag, String text) {
        try {
            LocalDate date = LocalDate.parse(text);
            if (date.getYear() >= 1970 && date.getYear() <= 2100) {
                return date;
            }
        } catch (DateTimeParseException e) {
            throw new BadInputException(flag + " must be a date such as 2026-03-01, not \"" + text + "\".", e);
        }
        throw new BadInputException(flag + " must be between the years 1970 and 2100, not " + text + ".");
    }

    public static double positive(String flag, String text) {
        double value = unsigned(text);
        if (value < 1e-30 || value > 1e15) {
            throw new BadInputException(flag + " must be a number above 0 and at most 1e15, not \"" + text + "\".");
        }
        return value;
    }

    /** Zero for anything but a plain number with no sign. */
    public static double unsigned(String text) {
        return text.strip().matches("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?") ? Double.parseDouble(text) : 0;
    }

    public static List<Integer> days(List<String> horizons) {
        return horizons.isEmpty()
                ? ForecastOptions.DEFAULT.horizons()
                : horizons.stream().map(Typed::days).toList();
    }

    private static int days(String text) {
        int days = text.strip().matches("\\d{1,4}") ? Integer.parseInt(text.strip()) : 0;
        if (days < 1 || days > LONGEST_HORIZON_DAYS) {
            throw new BadInputException(
                    "--horizon must be whole days from 1 to " + LONGEST_HORIZON_DAYS + ", not \"" + text + "\".");
        }
        return days;
    }

    /** The value is not shown, since it may be the token. */
    public static String variable(String flag, String name) {
        if (!name.matches("[A-Za-z_]\\w{0,40}")) {
            throw new BadInputException(
                    flag + " takes the name of a variable, such as JIRA_TOKEN, not the token itself.");
        }
        return name;
    }

    public static int port(int number) {
        if (number < 0 || number > 65_535) {
            throw new BadInputException("--port must be from 0 to 65535, not " + number + ".");
        }
        return number;
    }
}
