package org.asterixjedi.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.LongStream;
import org.apache.commons.io.output.StringBuilderWriter;
import org.asterixjedi.Matching;
import org.asterixjedi.cli.support.UserError;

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
        hasTitle = isTable && first.line() > 2;
    }

    /** The record's document, which has the other members as its {@link Document#extras}. */
    Document unmarked(Document record, boolean isFirstReading) {
        if (!isMarked) {
            return record.with(record.bytes(), Map.of());
        }
        Map<String, String> beside = new LinkedHashMap<>();
        StringBuilderWriter cells = new StringBuilderWriter();
        try (JsonParser parser = record.parser();
                JsonGenerator json = Document.JSON.createGenerator(cells)) {
            json.writeStartObject();
            for (parser.nextToken(); parser.nextToken() == JsonToken.FIELD_NAME; ) {
                String member = Objects.requireNonNull(parser.currentName());
                parser.nextToken();
                if (isTable && !MARKS.contains(member) && !extras.contains(member)) {
                    json.writeFieldName(ownName(member));
                    json.copyCurrentStructure(parser);
                } else {
                    beside.put(member, Document.compact(parser));
                }
            }
        } catch (IOException e) {
            record.check();
            throw new UserError(record.where() + ": " + e.getMessage(), e);
        }
        String document = isTable ? cells.toString() : beside.remove("document");
        if (document == null) {
            throw new UserError(record.where() + ": it has no \"document\", as the first row of the master has");
        }
        if (isFirstReading) {
            note(record.row(), number(record, "row", beside), number(record, "group", beside), beside.keySet());
        }
        MARKS.forEach(beside::remove);
        return record.with(document.getBytes(UTF_8), beside);
    }

    /** A table has a document's own column {@code group} as {@code group_2}. */
    private static String ownName(String column) {
        return column.endsWith("_2") && MARKS.contains(column.substring(0, column.length() - 2))
                ? column.substring(0, column.length() - 2)
                : column;
    }

    private static long number(Document record, String mark, Map<String, String> marks) {
        String text = marks.getOrDefault(mark, "").replace("\"", "").strip();
        try {
            BigDecimal number = new BigDecimal(text);
            if (number.signum() >= 0 && number.precision() - number.scale() <= MOST_DIGITS) {
                return number.longValueExact();
            }
        } catch (NumberFormatException | ArithmeticException _) {
            // It gets the same message.
        }
        throw new UserError(record.where() + ": its " + mark + " must be a whole number, but is "
                + (text.isEmpty() ? "empty" : marks.get(mark)));
    }

    private synchronized void note(int row, long number, long group, Set<String> members) {
        if (row >= numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * row);
            groups = Arrays.copyOf(groups, 2 * row);
        }
        numbers[row] = number;
        groups[row] = group;
        greatest = Math.max(greatest, Math.max(number, group));
        if (!isTable) {
            extras.addAll(members);
            MARKS.forEach(extras::remove);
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
