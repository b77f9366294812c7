package dev.bugcast.report.internal.formats;

import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** Lines of the CSV files that Bugcast writes. */
public final class Csv {
    private Csv() {}

    /** A spreadsheet runs text that starts like a formula. A leading apostrophe keeps it text. */
    public static String line(Stream<?> cells) {
        return CSVFormat.DEFAULT.format(cells.map(cell -> cell instanceof Number
                                ? cell
                                : cell.toString().replaceFirst("^(?=\\s*[-=+@]|[\t\r])", "'"))
                        .toArray())
                + "\r\n";
    }
}
