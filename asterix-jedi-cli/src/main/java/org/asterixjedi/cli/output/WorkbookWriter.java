package org.asterixjedi.cli.output;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.dhatim.fastexcel.RichText;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** An Excel workbook of one sheet, streamed. */
final class WorkbookWriter extends TableWriter {
    private static final int MAX_CELL_CHARACTERS = 32_767;
    private static final int ROWS_IN_MEMORY = 500;
    /** What XML cannot hold is written as {@code _x0007_}. So is the "_" of a text that looks like that. */
    private static final Pattern NEEDS_ESCAPE =
            Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\x{FFFE}\\x{FFFF}\\p{Cs}]|_(?=x\\p{XDigit}{4})");

    private final Target target;
    private @Nullable Worksheet sheet;
    private List<Column> columns = List.of();
    private int row;

    WorkbookWriter(Target target, Layout layout) {
        super(layout);
        this.target = target;
    }

    @Override
    void header(List<Column> header, long rowCount) throws IOException {
        require(rowCount + 1, Worksheet.MAX_ROWS, "with its header, the table", "row");
        require(header.size(), Worksheet.MAX_COLS, "the table", "column");
        columns = header;
        sheet = new Workbook(target.stream(), "asterix-jedi", null).newWorksheet("Results");
        sheet.freezePane(0, 1);
        row(header.stream().map(Column::name).toArray(String[]::new));
        for (int column = 0; column < header.size(); column++) {
            sheet.style(0, column).bold().set();
        }
    }

    @Override
    void row(String[] cells) throws IOException {
        Worksheet open = Objects.requireNonNull(sheet);
        for (int column = 0; column < cells.length; column++) {
            String cell = cells[column];
            if (cell.length() > MAX_CELL_CHARACTERS) {
                String place = "in row " + Text.number(row + 1L) + " of the table, the cell of \""
                        + columns.get(column).name() + '"';
                require(cell.length(), MAX_CELL_CHARACTERS, place, "character");
            }
            if (cell.isEmpty()) {
                continue;
            }
            String text = NEEDS_ESCAPE
                    .matcher(cell)
                    .replaceAll(found -> "_x"
                            + HexFormat.of()
                                    .withUpperCase()
                                    .toHexDigits(found.group().charAt(0)) + "_");
            if (row > 0 && columns.get(column).isNumber()) {
                open.value(row, column, new BigDecimal(cell));
            } else if (text.equals(text.strip()) && !text.contains("\n")) {
                open.inlineString(row, column, text);
            } else {
                // The library marks white space to be kept only in rich text.
                open.inlineString(
                        row, column, RichText.builder().run(text).end().build());
            }
        }
        if (++row % ROWS_IN_MEMORY == 0) {
            open.flush();
        }
    }

    private static void require(long count, int limit, String what, String unit) {
        if (count > limit) {
            throw new UserError(what + " has " + Text.count(count, unit) + ", and a workbook holds at most "
                    + Text.number(limit) + "; write .csv or .jsonl instead");
        }
    }

    @Override
    String end() throws IOException {
        Objects.requireNonNull(sheet).getWorkbook().finish();
        return "";
    }
}
