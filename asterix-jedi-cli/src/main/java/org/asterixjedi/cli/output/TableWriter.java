package org.asterixjedi.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.asterixjedi.cli.input.Cell;
import org.asterixjedi.cli.input.Document;
import org.asterixjedi.cli.support.Spool;

/**
 * Makes rows of results, for the formats that are tables. The last result may still bring a new column, so all of them
 * wait in a temporary file until the header is known.
 */
abstract class TableWriter implements ResultWriter {
    /** In place of a document's field: the member is the result's own. */
    private static final String OWN = "own";

    private interface Cells {
        void add(String document, String member) throws IOException;
    }

    private final Layout layout;
    private final Spool results = new Spool();
    private final Map<String, Set<String>> seen = new HashMap<>();
    private long rows;

    TableWriter(Layout layout) {
        this.layout = layout;
    }

    /** Comes once, before the rows. */
    abstract void header(List<String> columns, long rowCount) throws IOException;

    /** The array is reused. An absent member is an empty cell. */
    abstract void row(Cell[] cells) throws IOException;

    /** As {@link #finish}. */
    abstract String end() throws IOException;

    @Override
    public void add(String json) throws IOException {
        try (JsonParser parser = Document.JSON.createParser(json)) {
            parser.nextToken();
            result(parser, (document, member) -> {
                seen(document).add(member);
                parser.skipChildren();
            });
        }
        byte[] line = (json + "\n").getBytes(UTF_8);
        results.append(line, line.length);
        rows++;
    }

    private Set<String> seen(String document) {
        return seen.computeIfAbsent(document, none -> new LinkedHashSet<>());
    }

    @Override
    public String finish() throws IOException {
        Map<String, Map<String, Integer>> places = new HashMap<>();
        List<String> columns = columns(places);
        header(columns, rows);
        Cell[] cells = new Cell[columns.size()];
        try (JsonParser parser = Document.JSON.createParser(new InputStreamReader(results.stream(0), UTF_8))) {
            while (parser.nextToken() != null) {
                Arrays.fill(cells, Cell.EMPTY);
                result(parser, (document, member) -> {
                    Integer place = places.getOrDefault(document, Map.of()).get(member);
                    if (place != null && !parser.hasToken(JsonToken.VALUE_NULL)) {
                        cells[place] = cell(parser);
                    }
                    parser.skipChildren();
                });
                row(cells);
            }
        }
        return end();
    }

    private static Cell cell(JsonParser parser) throws IOException {
        if (parser.currentToken().isStructStart()) {
            return Cell.of(Document.compact(parser));
        }
        return parser.currentToken().isNumeric() ? Cell.ofNumber(parser.getText()) : Cell.parse(parser.getText());
    }

    /** The result's own, and then each document's. Fills {@code places} with the column of each member. */
    private List<String> columns(Map<String, Map<String, Integer>> places) {
        List<String> columns = new ArrayList<>();
        Map<String, Set<String>> members = new TreeMap<>();
        Set<String> own = new LinkedHashSet<>(layout.fields());
        layout.documents().forEach((document, source) -> {
            Set<String> names = new LinkedHashSet<>(source.columns());
            names.addAll(seen(document));
            members.put(document, names);
            // With --id /id, the document's column says the same.
            if (names.contains("id")) {
                own.remove(prefix(document) + "id");
            }
        });
        Set<String> taken = new LinkedHashSet<>(own);
        for (String field : own) {
            places.computeIfAbsent(OWN, none -> new HashMap<>()).put(field, columns.size());
            columns.add(field);
        }
        members.forEach((document, names) -> names.forEach(member -> {
            String name = prefix(document) + member;
            for (int number = 2; !taken.add(name); number++) {
                name = prefix(document) + member + "_" + number;
            }
            places.computeIfAbsent(document, none -> new HashMap<>()).put(member, columns.size());
            columns.add(name);
        }));
        return columns;
    }

    /** "left_" for "left_document". */
    private static String prefix(String document) {
        return document.replace("document", "");
    }

    /** Calls back with the parser at each value that is a cell, which the callback must consume. */
    private void result(JsonParser parser, Cells cells) throws IOException {
        if (layout.documents().containsKey(Layout.WHOLE)) {
            document(parser, Layout.WHOLE, cells);
            return;
        }
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String field = Objects.requireNonNull(parser.currentName());
            parser.nextToken();
            if (!layout.documents().containsKey(field)) {
                cells.add(OWN, field);
            } else if (!parser.hasToken(JsonToken.VALUE_NULL)) {
                document(parser, field, cells);
            }
        }
    }

    private static void document(JsonParser parser, String field, Cells cells) throws IOException {
        if (!parser.isExpectedStartObjectToken()) {
            cells.add(field, "value");
            return;
        }
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String member = Objects.requireNonNull(parser.currentName());
            parser.nextToken();
            cells.add(field, member);
        }
    }

    @Override
    public void close() {
        results.close();
    }
}
