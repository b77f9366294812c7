package dev.bugcast.files.internal.table;

import dev.bugcast.BadInputException;
import dev.bugcast.files.internal.table.Table.Row;
import dev.bugcast.files.internal.text.Origin;
import dev.bugcast.files.internal.text.Text;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A text's rows. It searches for the ends of lines and cells, which is several times quicker than a parser that goes letter by letter. */
final class TextRows {
    /** Jira allows 32,767 letters in a comment, so this is a row with hundreds of the longest. */
    private static final int LONGEST_ROW_MILLIONS = 16;

    private final Origin origin;
    private final Iterator<String> pieces;
    private String piece = "";
    private int inPiece;
    private String line = "";
    private int inLine;
    private long lines;
    private long rowsLine;
    private long rowsLetters;

    TextRows(Origin origin, Text text) {
        this.origin = origin;
        this.pieces = text.pieces().iterator();
    }

    Stream<Row> ofLines(Function<String, List<String>> cells) {
        return Stream.generate(() -> next(cells)).takeWhile(Objects::nonNull);
    }

    Stream<Row> ofCsv(char separator) {
        return ofLines(first -> cells(separator));
    }

    private @Nullable Row next(Function<String, List<String>> cells) {
        rowsLine = lines + 1;
        rowsLetters = 0;
        return nextLine() ? Row.of(origin, rowsLine, cells.apply(line)) : null;
    }

    private List<String> cells(char separator) {
        List<String> cells = new ArrayList<>();
        while (inLine <= line.length()) {
            while (separator != '\t' && inLine < line.length() && Character.isWhitespace(line.charAt(inLine))) {
                inLine++;
            }
            String quoted = skipsQuote() ? quoted() : "";
            int found = line.indexOf(separator, inLine);
            int end = found < 0 ? line.length() : found;
            // What follows a closing quote belongs to the cell, as in a spreadsheet.
            cells.add(quoted.isEmpty() ? line.substring(inLine, end) : quoted + line.substring(inLine, end));
            inLine = end + 1;
        }
        return cells;
    }

    /** Up to the closing quote, which may be on a later line. Two quotes stand for one. */
    private String quoted() {
        StringBuilder text = new StringBuilder();
        while (true) {
            int quote = line.indexOf('"', inLine);
            if (quote >= 0) {
                text.append(line, inLine, quote);
                inLine = quote + 1;
                if (!skipsQuote()) {
                    return text.toString();
                }
                text.append('"');
            } else {
                text.append(line, inLine, line.length()).append('\n');
                if (!nextLine()) {
                    throw endless(". Was the file cut short?");
                }
            }
        }
    }

    private boolean skipsQuote() {
        boolean quote = line.startsWith("\"", inLine);
        inLine += quote ? 1 : 0;
        return quote;
    }

    /** False at the end of the text. */
    private boolean nextLine() {
        StringBuilder start = new StringBuilder();
        int end = piece.indexOf('\n', inPiece);
        while (end < 0 && pieces.hasNext()) {
            start.append(take(piece.length()));
            piece = pieces.next();
            inPiece = 0;
            end = piece.indexOf('\n');
        }
        line = start.append(take(end < 0 ? piece.length() : end)).toString();
        inLine = 0;
        lines++;
        return end >= 0 || !line.isEmpty();
    }

    private String take(int end) {
        String part = piece.substring(inPiece, end);
        inPiece = Math.min(end + 1, piece.length());
        rowsLetters += part.length() + 1;
        if (rowsLetters > LONGEST_ROW_MILLIONS * 1_000_000L) {
            throw endless(", or the row is past the limit of " + LONGEST_ROW_MILLIONS + " million letters.");
        }
        return part;
    }

    /** Its cause tells it from the errors that no other separator would avoid. */
    private BadInputException endless(String rest) {
        return new BadInputException(
                origin.at(rowsLine) + ": a quote is never closed" + rest, new ParseException(rest, inLine));
    }
}
