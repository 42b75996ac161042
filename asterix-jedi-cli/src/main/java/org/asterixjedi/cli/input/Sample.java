package org.asterixjedi.cli.input;

import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The first rows that have text, as one dialect splits them. A broken row has no cells. */
record Sample(Dialect dialect, List<Row> rows) {
    static final int ROWS = 200;

    /** Unless the text is the whole file, its last row may be cut anywhere. */
    static Sample of(String text, boolean isWhole, long firstLine, Dialect dialect) {
        List<Row> rows = new ArrayList<>();
        RowReader reader = new RowReader(new StringReader(text), dialect);
        try {
            reader.skipTo(firstLine);
            while (rows.size() < ROWS) {
                try {
                    Row row = reader.next();
                    if (row == null) {
                        break;
                    }
                    if (row.width() > 0 && (isWhole || reader.hasLineEnd() || rows.isEmpty())) {
                        rows.add(row);
                    }
                } catch (RowReader.BrokenRow e) {
                    if (!isWhole && text.endsWith(reader.text())) {
                        break;
                    }
                    rows.add(new Row(reader.line(), List.of()));
                    reader.skipBroken();
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Sample(dialect, rows);
    }

    /** Those before the first broken one, which might be the header. */
    List<Row> intactStart() {
        return rows.stream().takeWhile(row -> !row.cells().isEmpty()).toList();
    }

    /** The largest set of rows that have one number of cells, above one. */
    List<Row> agreeingRows() {
        return rows.stream()
                .filter(row -> row.cells().size() > 1)
                .collect(groupingBy(row -> row.cells().size()))
                .values()
                .stream()
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
    }

    /** Their share of the rows. It counts for less if the separator only ever ends a row. */
    double agreement() {
        double share = (double) agreeingRows().size() / Math.max(1, rows.size());
        return rows.stream().anyMatch(row -> row.width() > 1) ? share : 0.6 * share;
    }

    /** A row's cells with their separators, but without their quotes. */
    String text(Row row) {
        return String.join(String.valueOf(dialect.separator()), row.cells());
    }
}
