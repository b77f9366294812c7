package dev.bugcast.files.internal.text;

import java.io.IOException;
import java.io.Reader;
import org.apache.commons.io.input.ProxyReader;
import org.apache.commons.io.input.SequenceReader;

/** Reads a text's pieces as one, and gives up on a row that does not end, as one with an open quote does not. */
public final class TextReader extends ProxyReader {
    /** Jira allows 32,767 letters in a comment, so this is a row with hundreds of the longest. */
    public static final int LONGEST_ROW_MILLIONS = 16;

    private long inRow;

    TextReader(Iterable<Reader> pieces) {
        super(new SequenceReader(pieces));
    }

    public void endRow() {
        inRow = 0;
    }

    public boolean isPastTheLimit() {
        return inRow > LONGEST_ROW_MILLIONS * 1_000_000L;
    }

    @Override
    protected void afterRead(int letters) throws IOException {
        inRow += letters;
        if (isPastTheLimit()) {
            throw new IOException("The row is too long");
        }
    }
}
