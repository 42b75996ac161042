package org.asterixjedi.cli.input;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;

/**
 * Feeds a CSV parser one line at a time, with "\n" for each line end, and holds the lines of the current row. So a row
 * has a limit, and after a broken one a new parser can start at its second line.
 */
final class TableLines extends Reader {
    static final int MAX_ROW_CHARACTERS = 5_000_000;

    /** A row has outgrown the limit. */
    static final class TooLong extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final Reader source;
    private final char[] buffer = new char[1 << 13];
    private final StringBuilder held = new StringBuilder();
    private int rowStart;
    private int at;
    private long rowLine = 1;
    private boolean afterReturn;

    TableLines(Reader source) {
        this.source = source;
    }

    /** Lets go of what has been read, and returns the line where the next row starts. */
    long startRow() {
        for (; rowStart < at; rowStart++) {
            rowLine += held.charAt(rowStart) == '\n' ? 1 : 0;
        }
        return rowLine;
    }

    /** Moves to the line after the row's first. Returns false if there is none. */
    boolean skipFirstLine() throws IOException {
        int lineEnd = held.indexOf("\n", rowStart);
        while (lineEnd < 0) {
            rowStart = held.length();
            at = rowStart;
            if (!fill()) {
                return false;
            }
            lineEnd = held.indexOf("\n", rowStart);
        }
        at = lineEnd + 1;
        return true;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (at - rowStart > MAX_ROW_CHARACTERS) {
            throw new TooLong();
        }
        while (at == held.length()) {
            if (!fill()) {
                return -1;
            }
        }
        int count = 0;
        while (count < length && at < held.length() && (count == 0 || target[offset + count - 1] != '\n')) {
            target[offset + count++] = held.charAt(at++);
        }
        return count;
    }

    private boolean fill() throws IOException {
        held.delete(0, rowStart);
        at -= rowStart;
        rowStart = 0;
        int count;
        try {
            count = source.read(buffer);
        } catch (IOException e) {
            // The parser would pass it on like one of its own complaints.
            throw new UncheckedIOException(e);
        }
        for (int index = 0; index < count; index++) {
            char next = buffer[index];
            if (next != '\n' || !afterReturn) {
                held.append(next == '\r' ? '\n' : next);
            }
            afterReturn = next == '\r';
        }
        return count >= 0;
    }

    @Override
    public void close() {
        // The file's reading closes the source.
    }
}
