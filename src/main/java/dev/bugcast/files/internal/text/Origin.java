package dev.bugcast.files.internal.text;

import dev.bugcast.BadInputException;
import java.nio.file.Path;

/**
 * Where rows come from, for messages.
 *
 * @param sheet empty outside a workbook
 * @param format as a person would name it
 * @param unit what a row's number counts, such as "line"
 * @param doubtful whether the code page is a guess that may have garbled letters outside ASCII
 */
public record Origin(Path file, String sheet, String format, String unit, boolean doubtful) {
    public static final String ASK_ENCODING =
            "The file's code page cannot be told. Name it with --encoding, such as windows-1251, Shift_JIS, GBK or EUC-KR, or save the file as UTF-8.";

    public Origin as(String otherFormat, String otherUnit) {
        return new Origin(file, sheet, otherFormat + format, otherUnit, doubtful);
    }

    public BadInputException error(long number, String problem) {
        return new BadInputException(this + ", " + unit + " " + number + ": " + problem);
    }

    @Override
    public String toString() {
        return sheet.isEmpty() ? file.toString() : file + ", sheet \"" + sheet + "\"";
    }
}
