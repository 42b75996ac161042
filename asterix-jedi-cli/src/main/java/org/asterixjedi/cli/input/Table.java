package org.asterixjedi.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.io.output.StringBuilderWriter;
import org.asterixjedi.cli.support.Text;

/**
 * Makes records of rows of cells, wherever those come from: an object with a string for each cell that is not empty.
 * Empty rows and those above the header are passed over.
 */
final class Table {
    private final TableOptions options;
    private final long headerLine;
    private final RecordSink sink;
    private final List<String> columns = new ArrayList<>();
    private List<String> header = List.of();
    private boolean warnedOfRow;

    /** {@code start} holds the first rows that have text, from which the header is found unless it is given. */
    Table(List<Row> start, TableOptions options, RecordSink sink) {
        this.options = options;
        this.sink = sink;
        if (options.headerLine() != null || start.isEmpty()) {
            headerLine = options.headerLine() == null ? 1 : options.headerLine();
        } else {
            headerLine = Header.among(start).line();
            if (sink.wantsMessages()) {
                Header.warnOfDoubts(start, sink::warn);
            }
        }
    }

    long headerLine() {
        return headerLine;
    }

    /** The number of columns, or 0 before the header. */
    int columns() {
        return columns.size();
    }

    /** {@code advice} ends the message about a row that has too many cells. */
    void add(Row row, Supplier<String> advice) throws IOException {
        int width = row.width();
        if (width == 0 || row.line() < headerLine) {
            return;
        }
        Place place = new Place(row.line(), 1);
        if (options.hasNoHeader()) {
            widen(row);
        } else if (columns.isEmpty()) {
            name(row);
            return;
        } else if (width > columns.size()) {
            sink.broken(
                    place,
                    new BadRecord(
                            "the row has " + width + " cells, but the header has " + columns.size() + advice.get()));
            return;
        } else if (row.cells().equals(header) && options.headerLine() == null) {
            warnOfRow(row, "repeats the header, and is read as a row; if both are data, give --no-header");
        }
        sink.record(place, json(row.values()));
    }

    /** Adds the columns that a row needs. */
    void widen(Row row) {
        if (!columns.isEmpty() && row.width() > columns.size()) {
            warnOfRow(row, "the row has " + row.width() + " cells, and those above it have " + columns.size());
        }
        while (columns.size() < row.cells().size()) {
            sink.shape().addColumns(List.of(nameByPlace()));
            columns.add(nameByPlace());
        }
    }

    private String nameByPlace() {
        return "column_" + (columns.size() + 1);
    }

    private void warnOfRow(Row row, String warning) {
        if (!warnedOfRow) {
            sink.warn("line " + row.line() + ": " + warning);
        }
        warnedOfRow = true;
    }

    private void name(Row row) {
        header = row.cells();
        // A first column without a name is an index. Later ones are the sign of headings above the real header.
        if (header.subList(1, row.width()).stream().anyMatch(String::isBlank)) {
            sink.warn("line " + row.line()
                    + ": taken for the header, though a column has no name there; --header LINE names another");
        }
        Set<String> taken = new HashSet<>();
        for (String cell : header) {
            String wanted = cell.isBlank() ? nameByPlace() : cell.strip();
            String name = wanted;
            for (int number = 2; !taken.add(name); number++) {
                name = wanted + "_" + number;
            }
            if (!name.equals(wanted)) {
                sink.warn("line " + row.line() + ": a second column \"" + wanted + "\" is read as \"" + name + "\"");
            }
            columns.add(name);
        }
        sink.shape().addColumns(columns.subList(0, row.width()));
    }

    private byte[] json(List<String> cells) throws IOException {
        StringBuilderWriter text = new StringBuilderWriter();
        try (JsonGenerator json = Document.JSON.createGenerator(text)) {
            json.writeStartObject();
            for (int column = 0; column < Math.min(cells.size(), columns.size()); column++) {
                if (!cells.get(column).isEmpty()) {
                    json.writeStringField(columns.get(column), cells.get(column));
                }
            }
            json.writeEndObject();
        }
        // UTF-8 cannot hold half of a surrogate pair, but an escape can.
        return Text.printable(text.toString()).getBytes(UTF_8);
    }
}
