package org.asterixjedi.cli.input;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Streams the cells of one sheet, a row at a time. */
final class SheetReader implements Closeable {
    /** How a workbook spells a character that XML cannot hold: {@code _x000D_} is a carriage return. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private static final Pattern LINK_FORMULA = Pattern.compile("(?i)HYPERLINK\\(\"((?:[^\"]++|\"\")*+)\"\\s*[,)]");
    private static final int MAX_COLUMNS = 16_384;

    private final Workbook workbook;
    private final Xml xml;
    private final Consumer<String> warnings;
    private long line;
    private boolean hasFormula;
    private boolean warnedOfFormula;

    SheetReader(Workbook workbook, Workbook.Sheet sheet, Consumer<String> warnings)
            throws IOException, XMLStreamException {
        this.workbook = workbook;
        this.warnings = warnings;
        xml = workbook.open(sheet.part());
    }

    /** The number of the last row. */
    long line() {
        return line;
    }

    /** Whether any row so far has one. */
    boolean hasFormula() {
        return hasFormula;
    }

    /** Null after the last row. */
    @Nullable
    List<Cell> next() throws XMLStreamException {
        if (!xml.find("row", "sheetData")) {
            return null;
        }
        line = Math.max(line + 1, Long.parseLong(xml.attribute("r", "0")));
        List<Cell> cells = new ArrayList<>();
        for (int column = 0; xml.find("c", "row"); column++) {
            String address = xml.attribute("r", "");
            column = address.isEmpty() ? column : columnOf(address);
            Cell cell = cell(address);
            // Cells that have only a style, such as a colour, make no columns.
            if (!cell.text().isEmpty()) {
                put(cells, column, cell);
            }
        }
        return cells;
    }

    static void put(List<Cell> cells, int column, Cell cell) {
        while (cells.size() <= column) {
            cells.add(Cell.EMPTY);
        }
        cells.set(column, cell);
    }

    /** 27 for AB3. */
    static int columnOf(String address) {
        int column = 0;
        for (int at = 0; at < address.length() && Character.isLetter(address.charAt(at)); at++) {
            column = Math.min(MAX_COLUMNS + 1, 26 * column + Character.toUpperCase(address.charAt(at)) - 'A' + 1);
        }
        return Objects.checkIndex(column - 1, MAX_COLUMNS);
    }

    private Cell cell(String address) throws XMLStreamException {
        String type = xml.attribute("t", "n");
        CellFormat format = workbook.format(Integer.parseInt(xml.attribute("s", "0")));
        String value = "";
        String formula = null;
        while (xml.nextIn("c")) {
            switch (xml.name()) {
                case "v" -> value = value.isEmpty() ? xml.text() : value;
                case "is" -> value = xml.richText();
                case "f" -> formula = xml.text();
                default -> {}
            }
        }
        Cell cell = value.isEmpty() ? Cell.EMPTY : valueOf(type, value, format);
        if (formula == null) {
            return cell;
        }
        hasFormula = true;
        // A program that writes a formula often leaves its result out, or stores an empty one as openpyxl does.
        if (value.isEmpty() && !warnedOfFormula) {
            warnedOfFormula = true;
            warnings.accept("line " + line + ": the formula in " + address + " is stored with an empty result;"
                    + " if it should have another, open the workbook in a spreadsheet and save it");
        }
        Matcher link = LINK_FORMULA.matcher(formula);
        return link.lookingAt() ? cell.linkedTo(link.group(1).replace("\"\"", "\"")) : cell;
    }

    private Cell valueOf(String type, String value, CellFormat format) {
        return switch (type) {
            case "n" -> value.isBlank() ? Cell.EMPTY : format.cell(new BigDecimal(value.strip()));
            case "d" -> format.isoCell(value.strip());
            case "s" -> text(workbook.sharedTexts.get(Integer.parseInt(value.strip())));
            case "b" -> {
                String truth = value.strip().matches("(?i)1|true") ? "TRUE" : "FALSE";
                yield new Cell(truth, truth, Cell.Kind.BOOLEAN, truth, "", "");
            }
            default -> text(value);
        };
    }

    private static Cell text(String stored) {
        return Cell.of(
                stored.contains("_x")
                        ? ESCAPE.matcher(stored)
                                .replaceAll(found -> Matcher.quoteReplacement(
                                        Character.toString(Integer.parseInt(found.group(1), 16))))
                        : stored);
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }
}
