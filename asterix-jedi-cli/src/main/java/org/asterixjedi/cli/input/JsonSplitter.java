package org.asterixjedi.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.asterixjedi.cli.input.JsonScanner.END;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.asterixjedi.cli.support.Text;

/**
 * Splits JSON text into records: its top-level values, or the items of an array in each. After a broken record it goes
 * on at the next line that can start one, so a torn line costs no more than itself.
 */
final class JsonSplitter {
    private static final Pattern SCALAR =
            Pattern.compile("-?(\\d[\\d.]*([eE][+-]?\\d+)?|Infinity)|true|false|null|NaN");
    /** Enough for the parser to see what a record broke off at. */
    private static final int LOOKAHEAD = 16;

    private final JsonScanner text;
    private final RecordSink sink;
    private long arraysFound;

    JsonSplitter(JsonScanner text, RecordSink sink) {
        this.text = text;
        this.sink = sink;
    }

    /** Only its end tells a first array that holds the documents from one that is the first document. */
    static boolean isOneArray(JsonScanner text) throws IOException {
        if (text.skipSpace() != '[') {
            return false;
        }
        int column = text.place().column();
        if (text.skipValue()) {
            return text.skipSpace() == END;
        }
        // It is broken: a torn first line among lines of arrays, or else the one array.
        int next = text.place().column() > 0 ? text.peek() : text.skipLine();
        return next != '[' || text.place().column() != column;
    }

    /** Each top-level value is a record. */
    void values() throws IOException {
        while (text.skipSpace() != END) {
            record(true);
        }
    }

    /** The records are the items of the array at this path in each top-level value. Returns whether there was any. */
    boolean itemsAt(JsonPointer path) throws IOException {
        long without = 0;
        long firstWithout = 0;
        while (text.skipSpace() != END) {
            Place start = text.place();
            long before = arraysFound;
            if (!descend(path)) {
                skipToNextValue(start);
            } else if (arraysFound == before && without++ == 0) {
                firstWithout = start.line();
            }
        }
        if (arraysFound > 0 && without > 0) {
            sink.warn("line " + firstWithout + ": no array at --records '" + path + "' in "
                    + Text.count(without, "top-level value") + ", of which this is the first");
        }
        return arraysFound > 0 || without == 0;
    }

    /** After a top-level value has broken off, only a bracket in the same column can be trusted to start another. */
    private void skipToNextValue(Place broken) throws IOException {
        long from = text.place().line();
        long offset = text.offset();
        while (text.peek() != END
                && !(isAtContainer()
                        && text.place().column() == broken.column()
                        && text.place().line() > broken.line())) {
            text.skipLine();
        }
        if (text.offset() > offset) {
            sink.warn("line " + from + ": cannot tell where the next record starts, and so passed over "
                    + Text.count(text.offset() - offset, "byte"));
        }
    }

    /** Passes one value. Returns false if it broke off, which the sink has then been told. */
    private boolean descend(JsonPointer path) throws IOException {
        int first = text.peek();
        if (first == '[' && path.matches()) {
            arraysFound++;
            return children(']', index -> record(false));
        }
        if (first == '[') {
            // As in --ignore, a path passes through arrays, but here a number picks one item.
            return path.mayMatchElement()
                    ? children(']', index -> index == path.getMatchingIndex() ? descend(path.tail()) : skip())
                    : children(']', index -> descend(path));
        }
        return (first == '{' && !path.matches()) ? children('}', index -> member(path)) : skip();
    }

    private boolean member(JsonPointer path) throws IOException {
        long line = text.place().line();
        text.keep();
        boolean quoted = text.peek() == '"' && text.skipValue();
        byte[] key = text.take();
        if (!quoted || text.skipSpace() != ':') {
            return flaw(line, "a key in double quotes and a colon must stand here");
        }
        text.advance();
        text.skipSpace();
        try (JsonParser parser = Document.JSON.createParser(new String(key, UTF_8))) {
            if (!path.getMatchingProperty().equals(parser.nextTextValue())) {
                return skip();
            }
        } catch (JsonProcessingException e) {
            return flaw(line, "a key is not a string of JSON");
        }
        return descend(path.tail());
    }

    private boolean skip() throws IOException {
        long line = text.place().line();
        return text.skipValue() || flaw(line, "a value outside the records is broken or cut short");
    }

    private interface Child {
        boolean pass(long index) throws IOException;
    }

    private boolean children(char close, Child child) throws IOException {
        long firstLine = text.place().line();
        text.advance();
        int next = text.skipSpace();
        for (long index = 0; next != close; index++) {
            if (next == END) {
                return flaw(firstLine, "the file is cut short: what opens here has no closing " + close);
            }
            long before = text.offset();
            if (!child.pass(index)) {
                return false;
            }
            // After a broken record, the scanner stands at the start of the next already.
            boolean resumed = text.place().column() > 0 && text.offset() > before;
            long line = text.place().line();
            next = text.skipSpace();
            if (next == ',') {
                line = text.place().line();
                text.advance();
                next = text.skipSpace();
                if (next == close) {
                    flaw(line, SyntaxErrors.commaBefore(close));
                }
            } else if (next != close && next != END && !resumed) {
                flaw(line, "a comma or " + close + " is missing");
                if (text.place().column() == 0) {
                    return false;
                }
            }
        }
        text.advance();
        return true;
    }

    private boolean flaw(long line, String reason) {
        sink.flaw(line, reason);
        return false;
    }

    private boolean isAtContainer() throws IOException {
        return text.peek() == '{' || text.peek() == '[';
    }

    /** Passes one record. Returns false if it broke off and no line after it belongs to the same array. */
    private boolean record(boolean topLevel) throws IOException {
        Place start = text.place();
        long offset = text.offset();
        int first = text.peek();
        text.keep();
        try {
            if (text.skipValue() && (!topLevel || standsAlone(first, offset))) {
                sink.record(start, text.take());
                return true;
            }
        } catch (JsonScanner.TooLong e) {
            sink.broken(
                    start,
                    new BadRecord(
                            String.valueOf(e.getMessage()),
                            RecordsHint.forLargeDocument(text.keptStart(Content.HEAD_BYTES))));
            return resume(start, first, topLevel);
        }
        byte[] seen = text.keptStart(text.offset() - offset + LOOKAHEAD);
        boolean resumed = resume(start, first, topLevel);
        long length = text.offset() - offset;
        if (start.column() > 0) {
            // The parser will say what is wrong.
            sink.record(start, Arrays.copyOf(seen, (int) Math.min(seen.length, length)));
        } else {
            sink.broken(
                    start,
                    new BadRecord("the record is broken or cut short, and with it the last "
                            + Text.count(length, "byte") + " of the line"));
        }
        return resumed;
    }

    /** Keeps the tail of a torn line, such as {@code "b": 2}, and prose, from being taken for several documents. */
    private boolean standsAlone(int first, long offset) throws IOException {
        long length = text.offset() - offset;
        int next = text.skipSpaceOnLine();
        if (next == '\n' || next == '\r' || next == END) {
            return true;
        }
        return "{[\"-0123456789tfnNI".indexOf(next) >= 0
                && ("{[\"".indexOf(first) >= 0
                        || SCALAR.matcher(new String(text.keptStart(length), UTF_8))
                                .matches());
    }

    /**
     * Moves from a broken record to the next line that is indented no deeper. Where the record's first line is a
     * bracket alone, as in pretty-printed text, the next record must start with a bracket too.
     */
    private boolean resume(Place start, int first, boolean topLevel) throws IOException {
        text.backTo(start);
        text.advance();
        int second = text.skipSpaceOnLine();
        boolean spread = (first == '{' || first == '[') && (second == '\n' || second == '\r');
        int next = text.skipLine();
        if (start.column() == 0) {
            return topLevel;
        }
        for (; next != END; next = text.skipLine()) {
            int column = text.place().column();
            if (column < start.column() && !topLevel) {
                return true;
            }
            boolean startsRecord = spread ? isAtContainer() : next != '}' && (next != ']' || !topLevel);
            if (column <= start.column() && startsRecord) {
                return true;
            }
        }
        return false;
    }
}
