package dev.bugcast.files.internal.text;

import java.io.IOException;
import java.io.Reader;
import java.util.Iterator;

/** Reads a text's pieces as one, and gives up on a row that does not end, as one with an open quote does not. */
public final class TextReader extends Reader {
    /** Jira allows 32,767 letters in a comment, so this is a row with hundreds of the longest. */
    public static final int LONGEST_ROW_MILLIONS = 16;

    private final Iterator<String> pieces;
    private String piece = "";
    private int next;
    private long inRow;

    TextReader(Iterator<String> pieces) {
        this.pieces = pieces;
    }

    public void endRow() {
        inRow = 0;
    }

    public boolean isPastTheLimit() {
        return inRow > LONGEST_ROW_MILLIONS * 1_000_000L;
    }

    @Override
    public int read(char[] into, int at, int most) throws IOException {
        while (next == piece.length()) {
            if (!pieces.hasNext()) {
                return -1;
            }
            piece = pieces.next();
            next = 0;
        }
        int count = Math.min(most, piece.length() - next);
        piece.getChars(next, next + count, into, at);
        next += count;
        inRow += count;
        if (isPastTheLimit()) {
            throw new IOException("The row is too long");
        }
        return count;
    }

    @Override
    public void close() {}
}
