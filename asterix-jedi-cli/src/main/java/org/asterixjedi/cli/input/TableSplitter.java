package org.asterixjedi.cli.input;

import static org.asterixjedi.cli.input.TableOptions.NO_CHARACTER;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Splits the text of a table into records. Where that goes wrong, it names a flag with which it would not. */
final class TableSplitter {
    private final TableOptions options;
    private final Predicate<TableOptions> readsWholeFile;
    private final RecordSink sink;
    private final TableLayout layout;
    private final Dialect dialect;
    private final RowReader reader;
    private final Table table;
    private @Nullable String advice;
    private boolean warnedOfQuote;
    private boolean hasShortRow;

    /** {@code readsWholeFile} tries other options on the same file. */
    TableSplitter(Content content, TableOptions options, Predicate<TableOptions> readsWholeFile, RecordSink sink) {
        this.options = options;
        this.readsWholeFile = readsWholeFile;
        this.sink = sink;
        layout = new TableLayout(content, options);
        layout.doubts().forEach(sink::warn);
        dialect = layout.sample().dialect();
        sink.shape().addSeparator(dialect.separator());
        reader = new RowReader(content.characters(), dialect);
        table = new Table(layout.sample().intactStart(), options, sink);
    }

    void rows() throws IOException {
        reader.skipTo(Math.max(layout.firstLine(), table.headerLine()));
        while (true) {
            try {
                Row row = reader.next();
                if (row == null) {
                    return;
                }
                table.add(sink.view() == Cell.View.SHOWN ? row : unguarded(row), () -> advice(false));
                warnOfLostText(row);
            } catch (RowReader.BrokenRow e) {
                String reason = e.getMessage() + advice(true);
                if (table.columns() == 0 && !options.hasNoHeader()) {
                    throw new IOException("in the header on line " + reader.line() + ", " + reason, e);
                }
                sink.broken(new Place(reader.line(), 1), new BadRecord(reason));
                reader.skipBroken();
            }
        }
    }

    private static Row unguarded(Row row) {
        return new Row(row.line(), Lists.transform(row.cells(), FormulaGuard::removed));
    }

    private void warnOfLostText(Row row) {
        if (!warnedOfQuote && reader.spansLines() && linesLookLikeRows()) {
            warnedOfQuote = true;
            sink.warn("line " + row.line() + ": a quoted cell spans lines that look like rows"
                    + (works(withQuote(NO_CHARACTER))
                            ? "; --quote none reads them as rows"
                            : "; a quote that is text is written twice, in a quoted cell"));
        }
        if (row.width() > 0 && row.cells().size() < table.columns()) {
            if (!hasShortRow && !reader.hasLineEnd()) {
                sink.warn("line " + row.line()
                        + ": the file may be cut short, as this last row lacks cells and a line end");
            }
            hasShortRow = true;
        }
    }

    /** As when one row has {@code "Big Sky} and a later one {@code 12"}. A comma before a space is taken for text. */
    private boolean linesLookLikeRows() {
        String text = dialect.padded() ? reader.text() : reader.text().replace(", ", "");
        List<String> lines = text.lines().filter(line -> !line.isBlank()).toList();
        long likeRows = lines.stream()
                .filter(line -> StringUtils.countMatches(line, dialect.separator()) == table.columns() - 1)
                .count();
        return text.indexOf(dialect.quote()) >= 0 && likeRows > 1 && 3 * likeRows > 2L * lines.size();
    }

    /** The first fault decides, as each try reads the file again. */
    private String advice(boolean isQuoteBroken) {
        if (advice == null) {
            advice = findAdvice(isQuoteBroken);
        }
        return advice;
    }

    private String findAdvice(boolean isQuoteBroken) {
        String text = reader.text();
        if (text.contains("\\")
                && works(new TableOptions(options.separator(), options.headerLine(), options.quote(), '\\'))) {
            return "; --escape '\\' reads this file, in which a backslash escapes";
        }
        if ((dialect.separator() + text).contains(dialect.separator() + "'") && works(withQuote('\''))) {
            return "; --quote \"'\" reads this file, with cells in single quotes";
        }
        if (isQuoteBroken) {
            return works(withQuote(NO_CHARACTER))
                    ? "; --quote none reads this file, with quotes as plain characters"
                    : "";
        }
        boolean headerMayBeTitle = StringUtils.countMatches(text, dialect.separator()) + 1 >= 2 * table.columns();
        if (headerMayBeTitle && works(withHeader(Math.toIntExact(reader.line())))) {
            return "; --header " + reader.line() + " takes this row for the header, and passes over all above it";
        }
        return works(withHeader(TableOptions.NO_HEADER))
                ? "; see to its quotes, or give --no-header for rows of any length"
                : "";
    }

    private TableOptions withQuote(char quote) {
        return new TableOptions(options.separator(), options.headerLine(), quote, options.escape());
    }

    private TableOptions withHeader(int line) {
        return new TableOptions(options.separator(), line, options.quote(), options.escape());
    }

    private boolean works(TableOptions other) {
        return sink.wantsMessages() && readsWholeFile.test(other);
    }
}
