package org.asterixjedi.cli.input;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Splits one sheet of a workbook into records. A row's number stands for its line. */
final class SheetSplitter {
    /** How a workbook spells a character that XML cannot hold: {@code _x000D_} is a carriage return. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final String name;
    private final ReadableWorkbook workbook;
    private final RecordSink sink;
    private final Map<Integer, CellFormat> formats = new HashMap<>();
    private long line;
    private boolean warnedOfFormula;

    private SheetSplitter(String name, ReadableWorkbook workbook, RecordSink sink) {
        this.name = name;
        this.workbook = workbook;
        this.sink = sink;
    }

    static void split(InputFile file, Content content, InputOptions options, RecordSink sink) throws IOException {
        try (ReadableWorkbook workbook =
                explained(file.name(), () -> Workbook.open(file, content, sink.wantsMessages()))) {
            SheetSplitter splitter = new SheetSplitter(file.name(), workbook, sink);
            Sheet sheet = explained(file.name(), () -> splitter.choose(options.sheet()))
                    .orElse(null);
            if (sheet != null) {
                try (Stream<org.dhatim.fastexcel.reader.Row> rows = explained(file.name(), sheet::openStream)) {
                    Iterator<org.dhatim.fastexcel.reader.Row> rest = rows.iterator();
                    Step<Optional<Row>> next = () -> splitter.nextWithText(rest);
                    splitter.records(() -> explained(file.name(), next).orElse(null), options.table());
                }
            }
        }
    }

    private interface Step<T> {
        T run() throws IOException;
    }

    /** The library reports a part that it cannot understand with exceptions of many kinds. */
    private static <T> T explained(String name, Step<T> step) {
        try {
            return step.run();
        } catch (UserError e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw new UserError(
                    name + ": the workbook is damaged, or of a kind that is not read, such as Strict Open XML ("
                            + reason + "); save it again as .xlsx or CSV",
                    e);
        }
    }

    /** The wanted sheet, or else the first that holds data. Hidden sheets come last. */
    private Optional<Sheet> choose(@Nullable String wanted) throws IOException {
        List<Sheet> sheets = workbook.getSheets()
                .sorted(Comparator.comparing(sheet -> sheet.getVisibility() != SheetVisibility.VISIBLE))
                .toList();
        if (wanted != null) {
            return Optional.of(sheets.stream()
                    .filter(sheet -> sheet.getName().equalsIgnoreCase(wanted))
                    .findFirst()
                    .orElseThrow(() -> new UserError(
                            name + ": there is no sheet " + Text.shellWord(wanted) + "; it has " + names(sheets))));
        }
        List<Sheet> filled = new ArrayList<>();
        for (Sheet sheet : sheets) {
            try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
                if (rows.anyMatch(row -> row.stream().anyMatch(SheetSplitter::holdsData))) {
                    filled.add(sheet);
                }
            }
        }
        if (filled.size() > 1) {
            sink.warn(
                    "sheet " + names(filled.subList(0, 1)) + ": the only one that is read; --sheet NAME reads another: "
                            + names(filled.subList(1, filled.size())));
        }
        return filled.stream().findFirst();
    }

    private static boolean holdsData(@Nullable Cell cell) {
        return cell != null && (!cell.getText().isBlank() || cell.getFormula() != null);
    }

    private static String names(List<Sheet> sheets) {
        return sheets.stream().map(sheet -> Text.shellWord(sheet.getName())).collect(joining(", "));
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
        return new Row(row.line(), cells);
    }

    private Optional<Row> nextWithText(Iterator<org.dhatim.fastexcel.reader.Row> rows) {
        while (rows.hasNext()) {
            org.dhatim.fastexcel.reader.Row stored = rows.next();
            line = Math.max(line + 1, stored.getRowNum());
            List<String> cells = new ArrayList<>(stored.getCellCount());
            stored.forEach(cell -> cells.add(cell == null ? "" : text(cell)));
            // Cells that have only a style, such as a colour, make no columns.
            while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                cells.remove(cells.size() - 1);
            }
            Row row = new Row(line, cells);
            if (row.width() > 0) {
                return Optional.of(row);
            }
        }
        return Optional.empty();
    }

    private String text(Cell cell) {
        Object value = cell.getValue();
        if (value instanceof BigDecimal number) {
            return formats.computeIfAbsent(
                            Objects.requireNonNullElse(cell.getDataFormatId(), 0),
                            id -> new CellFormat(id, cell.getDataFormatString(), workbook.isDate1904()))
                    .show(number);
        }
        if (value instanceof Boolean truth) {
            return truth ? "TRUE" : "FALSE";
        }
        // A program that writes a formula often leaves its result out, or stores an empty one as openpyxl does.
        if (value == null && cell.getType() == CellType.FORMULA && !warnedOfFormula) {
            warnedOfFormula = true;
            sink.warn("line " + line + ": the formula in " + cell.getAddress() + " is stored with an empty result;"
                    + " if it should have another, open the workbook in a spreadsheet and save it");
        }
        String text = cell.getText();
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(found ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))))
                : text;
    }
}
