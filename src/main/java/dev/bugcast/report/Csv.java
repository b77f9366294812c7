package dev.bugcast.report;

import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** Lines of the CSV files that Bugcast writes. */
final class Csv {
    private Csv() {}

    /** A spreadsheet runs text that starts like a formula. A leading apostrophe keeps it text. */
    static String line(Stream<?> cells) {
        return CSVFormat.DEFAULT.format(cells.map(cell -> cell instanceof Number
                                ? cell
                                : cell.toString().replaceFirst("^(?=\\s*[-=+@]|[\t\r])", "'"))
                        .toArray())
                + "\r\n";
    }
}
