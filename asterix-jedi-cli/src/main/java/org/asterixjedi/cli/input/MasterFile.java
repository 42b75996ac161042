package org.asterixjedi.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import org.apache.commons.io.output.StringBuilderWriter;
import org.asterixjedi.Matching;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.jspecify.annotations.Nullable;

/**
 * The known rows of {@code assign}, which are the first of its {@link Documents}. If {@code --mark} wrote the file, this takes
 * the marks off each record, and keeps its row's number and its group. In any other file, each row is a group of its own.
 * The rows after these are the arrivals, which are numbered on from the greatest number here.
 */
public final class MasterFile implements Matching.Numbering {
    private static final List<String> MARKS = List.of("row", "group", "group_size");

    /** More digits than this would not survive a spreadsheet. */
    private static final int MOST_DIGITS = 15;

    final String name;
    final TableShape shape = new TableShape();

    /** What stands beside the marks and the document, such as {@code id} or a user's note. */
    private final Set<String> extras = new LinkedHashSet<>();

    /** Those at the top of its documents, if it is no table. */
    private final Set<String> members = ConcurrentHashMap.newKeySet();

    private boolean isTable;
    private boolean isMarked;
    private boolean hasTitle;
    private long[] numbers = new long[0];
    private long[] groups = new long[0];
    private int rows;
    private long greatest;

    public MasterFile(String name) {
        this.name = name;
    }

    /** Tells by the first record what kind of file it is. */
    void start(Document first) {
        isTable = !shape.columns().isEmpty();
        List<String> names = isTable ? shape.columns() : first.memberNames();
        isMarked = isTable
                ? names.contains("row") && names.contains("group")
                : names.contains("document") && (names.contains("row") || names.contains("group"));
        // Taken for a plain file, it would lose all its groups.
        if (!isMarked && names.stream().anyMatch("group_size"::equalsIgnoreCase)) {
            throw new UserError(name + " has a group_size, but lacks "
                    + (isTable ? "the column row or group" : "its row and its document")
                    + "; give the master as --mark wrote it");
        }
        hasTitle = isTable && first.lineNumber() > 2;
    }

    /** The record's document, which has the other members as its {@link Document#extras}. */
    Document unmarked(Document record, boolean isFirstReading) {
        if (!isMarked) {
            if (isFirstReading && !isTable) {
                record.check();
                members.addAll(record.memberNames());
            }
            return record.with(record.bytes(), Map.of());
        }
        Map<String, String> beside = new LinkedHashMap<>();
        String text = record.text();
        String document;
        try (JsonParser parser = Document.JSON.createParser(text)) {
            parser.nextToken();
            document = isTable ? cells(parser, beside) : document(parser, text, beside, isFirstReading);
        } catch (IOException e) {
            record.check();
            throw new UserError(record.where() + ": " + e.getMessage(), e);
        }
        if (document == null) {
            throw new UserError(record.where() + ": it has no \"document\", as the first row of the master has");
        }
        if (isFirstReading) {
            note(record.row(), number(record, "row", beside), number(record, "group", beside), beside.keySet());
        }
        return record.with(document.getBytes(UTF_8), beside);
    }

    private String cells(JsonParser row, Map<String, String> beside) throws IOException {
        StringBuilderWriter cells = new StringBuilderWriter();
        try (JsonGenerator json = Document.JSON.createGenerator(cells)) {
            json.writeStartObject();
            for (String column = row.nextFieldName(); column != null; column = row.nextFieldName()) {
                row.nextToken();
                if (MARKS.contains(column) || extras.contains(column)) {
                    beside.put(column, MARKS.contains(column) ? row.getText() : Document.compact(row));
                } else {
                    json.writeFieldName(ownName(column));
                    json.copyCurrentStructure(row);
                }
            }
        }
        return cells.toString();
    }

    /** Cuts it out of the text, which is several times quicker than writing it anew. */
    private @Nullable String document(JsonParser record, String text, Map<String, String> beside, boolean notesMembers)
            throws IOException {
        String document = null;
        for (String member = record.nextFieldName(); member != null; member = record.nextFieldName()) {
            if (record.nextToken() == JsonToken.START_OBJECT && member.equals("document")) {
                int start = (int) record.currentTokenLocation().getCharOffset();
                for (String inner = record.nextFieldName(); inner != null; inner = record.nextFieldName()) {
                    if (notesMembers && !members.contains(inner)) {
                        members.add(inner);
                    }
                    record.nextToken();
                    record.skipChildren();
                }
                document = text.substring(start, (int) record.currentLocation().getCharOffset());
            } else {
                beside.put(
                        member,
                        MARKS.contains(member) && record.currentToken().isScalarValue()
                                ? record.getText()
                                : Document.compact(record));
            }
        }
        return document == null ? beside.remove("document") : document;
    }

    /** A table has a document's own column {@code group} as {@code group_2}. */
    private static String ownName(String column) {
        return column.endsWith("_2") && MARKS.contains(column.substring(0, column.length() - 2))
                ? column.substring(0, column.length() - 2)
                : column;
    }

    private static long number(Document record, String mark, Map<String, String> marks) {
        String text = marks.getOrDefault(mark, "").strip();
        try {
            BigDecimal number = new BigDecimal(text);
            if (number.signum() >= 0 && number.precision() - number.scale() <= MOST_DIGITS) {
                return number.longValueExact();
            }
        } catch (NumberFormatException | ArithmeticException _) {
            // It gets the same message.
        }
        throw new UserError(record.where() + ": its " + mark + " must be a whole number, but is "
                + (text.isEmpty() ? "empty" : '"' + Text.printable(text) + '"'));
    }

    private synchronized void note(int row, long number, long group, Set<String> beside) {
        if (row >= numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * row);
            groups = Arrays.copyOf(groups, 2 * row);
        }
        numbers[row] = number;
        groups[row] = group;
        greatest = Math.max(greatest, Math.max(number, group));
        for (String member : beside) {
            if (!MARKS.contains(member)) {
                extras.add(member);
            }
        }
    }

    /** Ends the first reading. */
    void finish(int rowCount) {
        rows = rowCount;
        if (rows == 0) {
            isMarked = isTable = shape.columns().containsAll(List.of("row", "group"));
        }
        greatest = isMarked ? greatest : rows;
        long[] sorted = LongStream.rangeClosed(1, rows)
                .map(row -> id((int) row))
                .sorted()
                .toArray();
        for (int at = 1; at < sorted.length; at++) {
            if (sorted[at] == sorted[at - 1]) {
                throw new UserError(name + " has the row number " + sorted[at] + " twice; each row needs its own");
            }
        }
    }

    /** In a table, {@code --mark} may have put the columns id and file after its others. Arrivals do not have those. */
    public void findExtraColumns(Set<String> ofArrivals) {
        List<String> columns = new ArrayList<>(shape.columns());
        columns.removeAll(MARKS);
        for (String column : List.of("id", "file")) {
            if (isMarked && columns.indexOf(column) == extras.size() && !ofArrivals.contains(column)) {
                extras.add(column);
            }
        }
    }

    /** The columns of its documents, if it is a table. */
    public List<String> columns() {
        return !isMarked
                ? shape.columns()
                : shape.columns().stream()
                        .filter(column -> !MARKS.contains(column) && !extras.contains(column))
                        .map(MasterFile::ownName)
                        .toList();
    }

    /** The columns, or the members at the top of its documents. */
    public Collection<String> names() {
        return members.isEmpty() ? columns() : members;
    }

    public List<String> extras() {
        return List.copyOf(extras);
    }

    /** Whether it is a table with lines above its header. */
    public boolean hasTitle() {
        return hasTitle;
    }

    public int rows() {
        return rows;
    }

    @Override
    public long id(int row) {
        return row > rows ? greatest + row - rows : isMarked ? numbers[row] : row;
    }

    @Override
    public long group(int row) {
        return row <= rows && isMarked ? groups[row] : id(row);
    }
}
