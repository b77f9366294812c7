package dev.bugcast.files.table;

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
public record Origin(Path file, String sheet, String format, String unit, boolean doubtful, Extent extent) {
    /**
     * What pages say of the whole list that they are part of.
     *
     * @param total the issues in it, or 0 where none says
     * @param goesOn whether one says that another page follows
     * @param ends whether one says that it is the last
     */
    public record Extent(long total, boolean goesOn, boolean ends) {
        public static final Extent UNSAID = new Extent(0, false, false);

        public Extent with(Extent other) {
            return new Extent(Math.max(total, other.total), goesOn || other.goesOn, ends || other.ends);
        }

        public boolean isMetBy(int issues) {
            return issues >= total && (ends || !goesOn);
        }
    }

    public Origin of(Extent said) {
        return new Origin(file, sheet, format, unit, doubtful, extent.with(said));
    }

    public static final String ASK_ENCODING =
            "Its code page is a guess. If letters look wrong, name it with --encoding, such as windows-1251,"
                    + " Shift_JIS, GBK or EUC-KR, or save the file as UTF-8.";

    public Origin as(String otherFormat, String otherUnit) {
        return new Origin(file, sheet, otherFormat + format, otherUnit, doubtful, extent);
    }

    public BadInputException error(long number, String problem) {
        return new BadInputException(at(number) + ": " + problem);
    }

    public String at(long number) {
        return this + ", " + unit + " " + number;
    }

    @Override
    public String toString() {
        return sheet.isEmpty() ? file.toString() : file + ", sheet \"" + sheet + "\"";
    }
}
