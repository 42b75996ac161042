package org.asterixjedi.cli.input;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javax.xml.stream.XMLStreamException;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.jspecify.annotations.Nullable;

/** Splits one sheet of a workbook into records. A row's number stands for its line. */
record SheetSplitter(String name, Workbook workbook, RecordSink sink) {
    static void split(InputFile file, Content content, InputOptions options, RecordSink sink) throws IOException {
        try (Workbook workbook = new Workbook(file, content, sink.wantsMessages())) {
            SheetSplitter splitter = new SheetSplitter(file.name(), workbook, sink);
            Optional<Workbook.Sheet> sheet = splitter.explained(() -> splitter.choose(options.sheet()));
            if (sheet.isPresent()) {
                SheetRanges ranges = splitter.explained(() -> new SheetRanges(workbook, sheet.get()));
                try (SheetReader rows = splitter.explained(() -> new SheetReader(workbook, sheet.get(), sink::warn))) {
                    splitter.records(
                            () -> splitter.explained(() -> splitter.nextWithText(rows, ranges))
                                    .orElse(null),
                            options.table());
                }
            }
        }
    }

    private interface Step<T> {
        T run() throws IOException, XMLStreamException;
    }

    private <T> T explained(Step<T> step) {
        try {
            return step.run();
        } catch (UserError e) {
            throw e;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw new UserError(name + ": the workbook is damaged (" + reason + "); save it again as .xlsx or CSV", e);
        }
    }

    /** The wanted sheet, or else the first that holds data. Hidden sheets come last. */
    private Optional<Workbook.Sheet> choose(@Nullable String wanted) throws IOException, XMLStreamException {
        workbook.load();
        List<Workbook.Sheet> sheets = workbook.sheets.stream()
                .sorted(Comparator.comparing(Workbook.Sheet::isHidden))
                .toList();
        if (wanted != null) {
            return Optional.of(sheets.stream()
                    .filter(sheet -> sheet.name().equalsIgnoreCase(wanted))
                    .findFirst()
                    .orElseThrow(() -> new UserError(
                            name + ": there is no sheet " + Text.shellWord(wanted) + "; it has " + names(sheets))));
        }
        List<Workbook.Sheet> filled = new ArrayList<>();
        for (Workbook.Sheet sheet : sheets) {
            if (holdsData(sheet)) {
                filled.add(sheet);
            }
        }
        if (filled.size() > 1) {
            sink.warn(
                    "sheet " + names(filled.subList(0, 1)) + ": the only one that is read; --sheet NAME reads another: "
                            + names(filled.subList(1, filled.size())));
        }
        return filled.stream().findFirst();
    }

    private boolean holdsData(Workbook.Sheet sheet) throws IOException, XMLStreamException {
        try (SheetReader rows = new SheetReader(workbook, sheet, warning -> {})) {
            for (List<Cell> cells = rows.next(); cells != null; cells = rows.next()) {
                if (rows.hasFormula() || hasText(cells)) {
                    return true;
                }
            }
            return false;
        }
    }

    private static boolean hasText(List<Cell> cells) {
        return cells.stream().anyMatch(cell -> !cell.text().isBlank());
    }

    private static String names(List<Workbook.Sheet> sheets) {
        return sheets.stream().map(sheet -> Text.shellWord(sheet.name())).collect(joining(", "));
    }

    private void records(Supplier<@Nullable Row> rows, TableOptions options) throws IOException {
        List<Row> start = new ArrayList<>();
        Row row = rows.get();
        for (; row != null && start.size() < Sample.ROWS; row = rows.get()) {
            start.add(row);
        }
        // As in a CSV that Excel saves, all rows have the length of the longest.
        int width = start.stream().mapToInt(Row::width).max().orElse(0);
        start.replaceAll(each -> padded(each, width));
        Table table = new Table(start, options, sink);
        for (Row each : start) {
            table.add(each, () -> "");
        }
        for (; row != null; row = rows.get()) {
            if (table.columns() > 0) {
                table.widen(row);
            }
            table.add(padded(row, width), () -> "");
        }
    }

    private static Row padded(Row row, int width) {
        List<String> cells = new ArrayList<>(row.cells());
        cells.addAll(Collections.nCopies(Math.max(0, width - cells.size()), ""));
        return new Row(row.line(), cells, row.values());
    }

    private Optional<Row> nextWithText(SheetReader rows, SheetRanges ranges) throws XMLStreamException {
        for (List<Cell> cells = rows.next(); cells != null; cells = rows.next()) {
            if (hasText(cells)) {
                ranges.applyTo(rows.line(), cells);
                return Optional.of(new Row(
                        rows.line(),
                        Lists.transform(cells, cell -> cell.shown().isBlank() ? cell.label() : cell.shown()),
                        Lists.transform(cells, cell -> cell.in(sink.view()))));
            }
        }
        return Optional.empty();
    }
}
