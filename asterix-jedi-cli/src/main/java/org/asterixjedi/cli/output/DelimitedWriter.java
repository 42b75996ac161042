package org.asterixjedi.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.asterixjedi.cli.input.Cell;
import org.asterixjedi.cli.input.FormulaGuard;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;

/** CSV and TSV, quoted as RFC 4180 has it. */
final class DelimitedWriter extends TableWriter {

    /** Every usual separator is quoted, so that a reader that guesses the separator is not misled. */
    private static final String NEEDS_QUOTES = "\",;|\t\r\n";

    private final Target target;
    private final Supplier<Character> separator;
    private long line;
    private long guarded;

    DelimitedWriter(Target target, Layout layout, Supplier<Character> separator) {
        super(layout);
        this.target = target;
        this.separator = separator;
    }

    @Override
    void header(List<String> columns, long rowCount) throws IOException {
        if (!columns.isEmpty()) {
            // Without a byte order mark, Excel reads UTF-8 as the local code page.
            target.stream().write((target.isFile() ? "\uFEFF" : "").getBytes(UTF_8));
            row(columns.stream().map(Cell::of).toArray(Cell[]::new));
        }
    }

    @Override
    void row(Cell[] cells) throws IOException {
        line++;
        char between = separator.get();
        StringBuilder text = new StringBuilder();
        for (int column = 0; column < cells.length; column++) {
            String cell = target.isScreen() ? Text.printable(cells[column].text()) : cells[column].text();
            if (!target.rawCells() && FormulaGuard.isNeeded(cell)) {
                cell = "'" + cell;
                guarded++;
            }
            boolean quoted = cell.isEmpty() ? cells.length == 1 : cell.startsWith(" ");
            for (int at = 0; at < cell.length(); at++) {
                char unit = cell.charAt(at);
                quoted |= unit == between || NEEDS_QUOTES.indexOf(unit) >= 0;
            }
            if (Text.hasLoneSurrogate(cell)) {
                throw new UserError("row " + Text.number(line) + " of the table has half of a surrogate pair in column "
                        + (column + 1) + ", which UTF-8 cannot hold; JSON Lines can");
            }
            if (column > 0) {
                text.append(between);
            }
            text.append(quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
        }
        target.stream()
                .write(text.append(target.isFile() ? "\r\n" : "\n").toString().getBytes(UTF_8));
    }

    @Override
    String end() {
        return guarded == 0
                ? ""
                : "; put an apostrophe before " + Text.count(guarded, "cell")
                        + " that a spreadsheet would run as a formula (--raw-cells does not)";
    }
}
