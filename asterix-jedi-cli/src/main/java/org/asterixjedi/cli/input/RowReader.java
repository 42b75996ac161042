package org.asterixjedi.cli.input;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.asterixjedi.cli.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into rows of cells as RFC 4180 does, with "\n" for each line end. It holds the current row, so that it can
 * go on at the second line of a broken one. The engine's commons-csv 1.9.0 cannot do that, and takes U+FFFE for an escape.
 */
final class RowReader {
    static final int MAX_ROW_CHARACTERS = 5_000_000;
    private static final int END = -1;

    /** A row cannot be split. The message is the cause. */
    static final class BrokenRow extends Exception {
        private static final long serialVersionUID = 1L;

        BrokenRow(String reason) {
            super(reason, null, false, false);
        }
    }

    private final Reader source;
    private final Dialect dialect;
    private final char[] buffer = new char[1 << 13];
    private final StringBuilder held = new StringBuilder();
    private final StringBuilder cell = new StringBuilder();
    private int rowStart;
    private int at;
    private long line = 1;
    private long lineEnds;
    private boolean afterReturn;

    RowReader(Reader source, Dialect dialect) {
        this.source = source;
        this.dialect = dialect;
    }

    /** The next row, or null at the end. After a broken one, call {@link #skipBroken}. */
    @Nullable
    Row next() throws IOException, BrokenRow {
        startRow();
        if (peek() == END) {
            return null;
        }
        List<String> cells = new ArrayList<>();
        do {
            cells.add(cell());
        } while (take() == dialect.separator());
        return new Row(line, cells);
    }

    /** Where the current row starts. */
    long line() {
        return line;
    }

    boolean spansLines() {
        return lineEnds > (hasLineEnd() ? 1 : 0);
    }

    boolean hasLineEnd() {
        return at > rowStart && held.charAt(at - 1) == '\n';
    }

    /** The current row as it is written, as far as it has been read. */
    String text() {
        return held.substring(rowStart, at);
    }

    /** Passes over lines without splitting them. */
    void skipTo(long wanted) throws IOException {
        for (startRow(); line < wanted && peek() != END; startRow()) {
            lineEnds = held.charAt(at++) == '\n' ? 1 : 0;
        }
    }

    /** Moves to the second line of the current row. */
    void skipBroken() throws IOException {
        at = rowStart;
        lineEnds = 0;
        skipTo(line + 1);
    }

    private void startRow() {
        line += lineEnds;
        lineEnds = 0;
        rowStart = at;
    }

    private String cell() throws IOException, BrokenRow {
        cell.setLength(0);
        if (dialect.padded()) {
            skipSpaces();
        }
        if (peek() == dialect.quote()) {
            return quotedCell();
        }
        while (!isAtCellEnd()) {
            append(take());
        }
        return dialect.padded() ? cell.toString().stripTrailing() : cell.toString();
    }

    private String quotedCell() throws IOException, BrokenRow {
        take();
        for (int next = take(); next != dialect.quote() || peek() == dialect.quote(); next = take()) {
            if (next == END) {
                throw new BrokenRow("a quote is not closed, or the file is cut short");
            }
            append(next == dialect.quote() ? take() : next);
        }
        skipSpaces();
        if (!isAtCellEnd()) {
            throw new BrokenRow(
                    "a quote is not closed, or text follows it; a quote inside a quoted cell is written twice");
        }
        return cell.toString();
    }

    /** An escape before an ordinary character is text, as in {@code C:\dir}. */
    private void append(int character) throws IOException, BrokenRow {
        boolean escapes = character == dialect.escape()
                && character != dialect.quote()
                && peek() != END
                && (isAtCellEnd() || peek() == dialect.quote() || peek() == character);
        cell.append((char) (escapes ? take() : character));
    }

    private void skipSpaces() throws IOException, BrokenRow {
        while (!isAtCellEnd() && Character.isWhitespace(peek())) {
            take();
        }
    }

    private boolean isAtCellEnd() throws IOException {
        int next = peek();
        return next == dialect.separator() || next == '\n' || next == END;
    }

    private int take() throws IOException, BrokenRow {
        if (at - rowStart > MAX_ROW_CHARACTERS) {
            throw new BrokenRow("the row is past the limit of " + Text.count(MAX_ROW_CHARACTERS, "character")
                    + "; a quote may not be closed");
        }
        int next = peek();
        at += next == END ? 0 : 1;
        lineEnds += next == '\n' ? 1 : 0;
        return next;
    }

    private int peek() throws IOException {
        while (at == held.length()) {
            if (!fill()) {
                return END;
            }
        }
        return held.charAt(at);
    }

    private boolean fill() throws IOException {
        held.delete(0, rowStart);
        at -= rowStart;
        rowStart = 0;
        int count = source.read(buffer);
        for (int index = 0; index < count; index++) {
            char next = buffer[index];
            if (next != '\n' || !afterReturn) {
                held.append(next == '\r' ? '\n' : next);
            }
            afterReturn = next == '\r';
        }
        return count >= 0;
    }
}
