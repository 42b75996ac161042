package org.asterixjedi.cli.output;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.asterixjedi.cli.input.Cell;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.internal.text.Decimals;
import org.dhatim.fastexcel.HyperLink;
import org.dhatim.fastexcel.RichText;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** An Excel workbook of one sheet, streamed. */
final class WorkbookWriter extends TableWriter {
    private static final int MAX_CELL_CHARACTERS = 32_767;
    private static final int ROWS_IN_MEMORY = 500;
    private static final int MAX_LINKS = 65_530;
    private static final int MAX_LINK_CHARACTERS = 2_079;
    private static final int MAX_DIGITS = 15;
    private static final int WIDEST_COLUMN = 60;
    /** What XML cannot hold is written as {@code _x0007_}. So is the "_" of a text that looks like that. */
    private static final Pattern NEEDS_ESCAPE =
            Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\x{FFFE}\\x{FFFF}\\p{Cs}]|_(?=x\\p{XDigit}{4})");

    private final Target target;
    private @Nullable Worksheet sheet;
    private List<String> columns = List.of();
    private int[] widths = {};
    private int links;
    private int row;

    WorkbookWriter(Target target, Layout layout) {
        super(layout);
        this.target = target;
    }

    @Override
    void header(List<String> header, long rowCount) throws IOException {
        require(rowCount + 1, Worksheet.MAX_ROWS, "with its header, the table", "row");
        require(header.size(), Worksheet.MAX_COLS, "the table", "column");
        columns = header;
        widths = new int[header.size()];
        sheet = new Workbook(target.stream(), "asterix-jedi", null).newWorksheet("Results");
        sheet.freezePane(0, 1);
        row(header.stream().map(Cell::of).toArray(Cell[]::new));
        for (int column = 0; column < header.size(); column++) {
            sheet.style(0, column).bold().set();
        }
    }

    @Override
    void row(Cell[] cells) throws IOException {
        Worksheet open = Objects.requireNonNull(sheet);
        for (int column = 0; column < cells.length; column++) {
            int length = cells[column].text().length();
            if (length > MAX_CELL_CHARACTERS) {
                String place =
                        "in row " + Text.number(row + 1L) + " of the table, the cell of \"" + columns.get(column) + '"';
                require(length, MAX_CELL_CHARACTERS, place, "character");
            }
            // A date in too narrow a column shows as "####".
            if (length > widths[column] && row < ROWS_IN_MEMORY) {
                widths[column] = length;
                open.width(column, Math.min(WIDEST_COLUMN, Math.max(Worksheet.DEFAULT_COL_WIDTH, length + 3)));
            }
            if (length > 0) {
                write(open, column, cells[column]);
            }
        }
        if (++row % ROWS_IN_MEMORY == 0) {
            open.flush();
        }
    }

    private void write(Worksheet open, int column, Cell cell) {
        String link = cell.link();
        // A target that Excel cannot hold, or that was a place in the source's workbook, stays in the text.
        boolean isLink = !link.isEmpty()
                && !link.startsWith("#")
                && link.length() <= MAX_LINK_CHARACTERS
                && ++links <= MAX_LINKS;
        if (isLink) {
            open.hyperlink(row, column, new CellLink(link));
        }
        String label = isLink ? cell.label() : cell.text();
        boolean keepsKind = label.equals(cell.label());
        if (keepsKind && cell.kind() == Cell.Kind.BOOLEAN) {
            open.value(row, column, Boolean.valueOf(cell.value()));
        } else if (keepsKind && cell.kind() != Cell.Kind.TEXT && fits(cell.value())) {
            open.value(row, column, new BigDecimal(cell.value()));
            // With no format, Excel shows a barcode as 5.01235E+12.
            boolean isCode = label.length() > 11 && StringUtils.isNumeric(label);
            if (isCode || !cell.format().equals("General")) {
                open.style(row, column)
                        .format(cell.format().equals("General") ? "0" : cell.format())
                        .set();
            }
        } else {
            String text = NEEDS_ESCAPE
                    .matcher(label)
                    .replaceAll(found -> "_x"
                            + HexFormat.of()
                                    .withUpperCase()
                                    .toHexDigits(found.group().charAt(0)) + "_");
            if (text.equals(text.strip()) && !text.contains("\n")) {
                open.inlineString(row, column, text);
            } else {
                // The library marks white space to be kept only in rich text.
                open.inlineString(
                        row, column, RichText.builder().run(text).end().build());
            }
        }
    }

    /** A spreadsheet keeps a double, and cuts a whole number to 15 digits. A number that would suffer stays text. */
    private static boolean fits(String number) {
        double value = Double.parseDouble(number);
        if (!Double.isFinite(value)) {
            return false;
        }
        BigDecimal bare = new BigDecimal(number).stripTrailingZeros();
        return bare.precision() <= MAX_DIGITS
                || (bare.scale() > 0 && Decimals.of(value).precision() >= bare.precision());
    }

    /** The library keeps links in a map by their targets, and so would lose all but one of those that are equal. */
    private static final class CellLink extends HyperLink {
        CellLink(String target) {
            super(target, "");
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(this);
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
