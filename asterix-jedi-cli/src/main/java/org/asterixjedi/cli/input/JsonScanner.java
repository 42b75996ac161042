package org.asterixjedi.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.asterixjedi.internal.tree.LimitException;

/**
 * Finds where the values of JSON text in UTF-8 end, by their quotes and brackets alone, and counts lines. That is many
 * times quicker than parsing, so one thread can hand out records for all the others to parse.
 */
final class JsonScanner {
    static final int END = -1;

    private static final int FIRST_BYTES = 1 << 16;
    private static final int MAX_BYTES = 1 << 30;
    private static final int NOTHING_KEPT = -1;
    /** Starts each document of an RFC 7464 sequence, as from {@code jq --seq}. */
    private static final int RECORD_SEPARATOR = 0x1E;

    /** What is kept has outgrown a limit, which the message names. */
    static final class TooLong extends IOException {
        private static final long serialVersionUID = 1L;

        TooLong(String message) {
            super(message);
        }
    }

    private final InputStream source;
    private final int maxCharacters;
    private byte[] buffer = new byte[FIRST_BYTES];
    private int at;
    private int end;
    private long bytesBefore;
    private int kept = NOTHING_KEPT;
    private long line = 1;
    private int indent;
    /** Where the line's text starts, after its indentation. */
    private long lineText;

    JsonScanner(InputStream source, int maxCharacters) throws IOException {
        this.source = source;
        this.maxCharacters = maxCharacters;
        startLine();
    }

    int peek() throws IOException {
        return at < end || fill() ? buffer[at] & 0xFF : END;
    }

    /** Passes the byte that {@link #peek} gave, which is no line end. */
    void advance() {
        at++;
    }

    long offset() {
        return bytesBefore + at;
    }

    Place place() {
        return new Place(line, offset() == lineText ? indent + 1 : 0);
    }

    /** Returns the next byte that is not white space. */
    int skipSpace() throws IOException {
        int next = skipSpaceOnLine();
        while (next == '\n' || next == '\r') {
            at++;
            if (next == '\r' && peek() == '\n') {
                at++;
            }
            line++;
            next = startLine();
        }
        return next;
    }

    int skipSpaceOnLine() throws IOException {
        int next = peek();
        while (next == ' ' || next == '\t') {
            at++;
            next = peek();
        }
        return next;
    }

    /** Returns the first byte of the next line that has any text. */
    int skipLine() throws IOException {
        for (int next = peek(); next != '\n' && next != '\r' && next != END; next = peek()) {
            at++;
        }
        return skipSpace();
    }

    /**
     * Passes the value that starts here. Returns false where it plainly breaks off: the text ends, a line ends in a
     * string, or a line starts a new value with no comma before it.
     */
    boolean skipValue() throws IOException {
        int first = peek();
        if (first == '"') {
            return skipString();
        }
        if (first == '{' || first == '[') {
            return skipContainer();
        }
        long start = offset();
        for (int next = first; next > ' ' && "{}[],:\"".indexOf(next) < 0; next = peek()) {
            at++;
        }
        return offset() > start;
    }

    private boolean skipContainer() throws IOException {
        int depth = 0;
        int last = '[';
        do {
            int next = peek();
            switch (next) {
                case '"' -> {
                    if (!skipString()) {
                        return false;
                    }
                    last = next;
                }
                case '\n', '\r' -> {
                    if (",:]}".indexOf(skipSpace()) < 0 && "{[,:".indexOf(last) < 0) {
                        return false;
                    }
                }
                case END -> {
                    return false;
                }
                default -> {
                    at++;
                    depth += next == '{' || next == '[' ? 1 : next == '}' || next == ']' ? -1 : 0;
                    last = next > ' ' ? next : last;
                }
            }
        } while (depth > 0);
        return true;
    }

    private boolean skipString() throws IOException {
        at++;
        boolean escaped = false;
        for (int next = peek(); next != '\n' && next != '\r' && next != END; next = peek()) {
            at++;
            if (next == '"' && !escaped) {
                return true;
            }
            escaped = next == '\\' && !escaped;
        }
        return false;
    }

    /** Holds on to the bytes from here on, until {@link #take} or {@link #backTo}. */
    void keep() {
        kept = at;
    }

    /** The bytes since {@link #keep}. */
    byte[] take() throws TooLong {
        requireWithinLimit(at);
        byte[] bytes = Arrays.copyOfRange(buffer, kept, at);
        kept = NOTHING_KEPT;
        return bytes;
    }

    /** The start of what is kept, with the bytes that have been read ahead. */
    byte[] keptStart(long length) {
        return Arrays.copyOfRange(buffer, kept, (int) Math.min(end, kept + length));
    }

    /** Returns to the start of what is kept, which was at this place. */
    void backTo(Place start) {
        at = kept;
        kept = NOTHING_KEPT;
        line = start.line();
        indent = start.column() - 1;
        lineText = start.column() > 0 ? offset() : -1;
    }

    /** Files that were joined end to end have a byte order mark at the start of a later line too. */
    private int startLine() throws IOException {
        while (peek() == RECORD_SEPARATOR || (peek() == 0xEF && isAtByteOrderMark())) {
            at += peek() == RECORD_SEPARATOR ? 1 : 3;
        }
        long start = offset();
        int first = skipSpaceOnLine();
        lineText = offset();
        indent = (int) Math.min(MAX_BYTES, lineText - start);
        return first;
    }

    private boolean isAtByteOrderMark() throws IOException {
        while (end - at < 3) {
            if (!fill()) {
                return false;
            }
        }
        return buffer[at + 1] == (byte) 0xBB && buffer[at + 2] == (byte) 0xBF;
    }

    private boolean fill() throws IOException {
        if (end == buffer.length) {
            makeRoom();
        }
        int count = source.read(buffer, end, Math.min(FIRST_BYTES, buffer.length - end));
        end += Math.max(0, count);
        return count > 0;
    }

    private void makeRoom() throws TooLong {
        int needed = kept == NOTHING_KEPT ? at : kept;
        if (needed > 0) {
            System.arraycopy(buffer, needed, buffer, 0, end - needed);
            bytesBefore += needed;
            at -= needed;
            end -= needed;
            kept = kept == NOTHING_KEPT ? kept : 0;
            return;
        }
        requireWithinLimit(at);
        if (buffer.length == MAX_BYTES) {
            throw new TooLong(Destination.pastLimit(MAX_BYTES, "byte"));
        }
        try {
            buffer = Arrays.copyOf(buffer, 2 * buffer.length);
        } catch (OutOfMemoryError e) {
            throw new TooLong(LimitException.heapExhausted("for the document", e)
                            .getMessage() + "; give Java more, as with JEDI_JAVA_OPTS=-Xmx8g");
        }
    }

    /** White space between values does not count, and an escape is one character. */
    private void requireWithinLimit(int to) throws TooLong {
        if (to - kept <= maxCharacters) {
            return;
        }
        int characters = 0;
        boolean inString = false;
        int index = kept;
        while (index < to) {
            int next = buffer[index++] & 0xFF;
            if (next == '\\' && index < to) {
                index += buffer[index] == 'u' ? 5 : 1;
            }
            inString ^= next == '"';
            characters += (next & 0xC0) != 0x80 && (inString || next > ' ') ? 1 : 0;
        }
        if (characters > maxCharacters) {
            throw new TooLong(Destination.pastLimit(maxCharacters, "character"));
        }
    }
}
