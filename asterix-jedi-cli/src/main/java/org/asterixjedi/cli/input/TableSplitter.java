package org.asterixjedi.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.output.StringBuilderWriter;
import org.asterixjedi.cli.support.Text;

/** Makes a record of each row of a table: an object with a string for each cell that is not empty. */
final class TableSplitter {
    private final TableLayout layout;
    private final TableLines lines;
    private final RecordSink sink;
    private final List<String> columns = new ArrayList<>();

    TableSplitter(TableLayout layout, Reader text, RecordSink sink) {
        this.layout = layout;
        this.lines = new TableLines(text);
        this.sink = sink;
    }

    void rows() throws IOException {
        if (layout.titleLine() > 0) {
            sink.warn("line " + layout.titleLine() + ": taken for a title, and line " + layout.headerLine()
                    + " for the header; --header " + layout.titleLine() + " says otherwise");
        }
        try {
            while (lines.startRow() < layout.headerLine()) {
                if (!lines.skipFirstLine()) {
                    return;
                }
            }
            while (!readUntilBroken()) {
                lines.skipFirstLine();
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Returns true at the end of the table. */
    private boolean readUntilBroken() throws IOException {
        Iterator<CSVRecord> records = layout.parser(lines).iterator();
        while (true) {
            Place place = new Place(lines.startRow(), 1);
            try {
                if (!records.hasNext()) {
                    return true;
                }
            } catch (TableLines.TooLong e) {
                return broken(
                        place,
                        "the row is past the limit of " + Text.count(TableLines.MAX_ROW_CHARACTERS, "character")
                                + "; a quote may not be closed");
            } catch (IllegalStateException e) {
                return broken(
                        place,
                        "a quote is not closed, or text follows it; a quote inside a quoted cell is written twice");
            }
            CSVRecord cells = records.next();
            int width = TableLayout.width(cells);
            if (width > 0 && columns.isEmpty()) {
                header(place, cells);
            } else if (width > columns.size()) {
                sink.broken(
                        place,
                        "the row has " + width + " cells, but the header has " + columns.size()
                                + "; see to its quotes, or give --separator or --header");
            } else if (width > 0) {
                sink.record(place, json(cells));
            }
        }
    }

    private boolean broken(Place place, String reason) throws IOException {
        if (columns.isEmpty()) {
            throw new IOException("in the header on line " + place.line() + ", " + reason);
        }
        sink.broken(place, reason);
        return false;
    }

    private void header(Place place, CSVRecord cells) {
        // A first column without a name is an index. Later ones are the sign of headings above the real header.
        if (IntStream.range(1, TableLayout.width(cells))
                .anyMatch(column -> cells.get(column).isBlank())) {
            sink.warn("line " + place.line()
                    + ": taken for the header, though a column has no name there; --header LINE names another");
        }
        Set<String> taken = new HashSet<>();
        for (String cell : cells) {
            String wanted = cell.isBlank() ? "column_" + (columns.size() + 1) : cell.strip();
            String name = wanted;
            for (int number = 2; !taken.add(name); number++) {
                name = wanted + "_" + number;
            }
            if (!name.equals(wanted)) {
                sink.warn("line " + place.line() + ": a second column \"" + wanted + "\" is read as \"" + name + "\"");
            }
            columns.add(name);
        }
    }

    private byte[] json(CSVRecord cells) throws IOException {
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
        return text.toString().getBytes(UTF_8);
    }
}
