package dev.bugcast.history.names;

import java.util.List;
import java.util.regex.Pattern;

/** The versions in one cell of a file, such as "2.5, 2.6", "2.5; Backlog" or "2.5 2.6". */
public final class VersionCell {
    /** A semicolon, bar, newline or comma outside parentheses, except a decimal comma as in 2,5. */
    private static final Pattern SEPARATOR =
            Pattern.compile("\\s*(?:[;|\\n]|(?<!^\\d{1,9}),|,(?!\\d+$))\\s*(?![^(]*\\))");

    /** The gap after a dotted number, where another one follows. */
    private static final Pattern BETWEEN_NUMBERS = Pattern.compile(
            "(?<=\\d\\.\\d[\\w.-]{0,20})(?:\\s*[/&+]\\s+|/|\\s+(?:(?:and|[/&+])\\s+)?)(?=[^()]*\\d\\.\\d)(?![^(]*\\))");

    /** Past this length, a cell is free text. */
    private static final int LONGEST = 500;

    private VersionCell() {}

    /** A cell with no numbered version in it, such as "Sprint 5, May", is one name. */
    public static List<String> split(String cell) {
        if (cell.length() > LONGEST) {
            return List.of(cell);
        }
        List<String> names = SEPARATOR
                .splitAsStream(cell)
                .flatMap(BETWEEN_NUMBERS::splitAsStream)
                .filter(name -> !name.isBlank())
                .toList();
        return names.stream().anyMatch(name -> VersionName.of(name).isNumbered()) ? names : List.of(cell);
    }
}
