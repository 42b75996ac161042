package org.asterixjedi.cli.input;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * How a table is laid out, as worked out from its start.
 *
 * @param padded whether a space follows each separator, and is no part of the cell
 * @param headerLine the line that names the columns
 * @param titleLine the first line with text above it, or 0
 */
record TableLayout(char separator, boolean padded, long headerLine, long titleLine) {
    /** Excel reads a first line such as {@code sep=;}, and pads it when it saves the table again. */
    private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([^\"\n])\"?[,;\t]*\n");

    private static final int SAMPLE_ROWS = 200;

    /** A row that has text, with the number of its cells, and of those up to the last that has text. */
    private record Row(long line, int cells, int width) {}

    static TableLayout of(Content content, Format format, InputOptions options) {
        String head = content.head();
        Matcher declaration = DECLARATION.matcher(head);
        boolean declared = declaration.lookingAt();
        String text = declared ? "\n" + head.substring(declaration.end()) : head;
        char separator = options.separator() != null
                ? options.separator()
                : declared ? declaration.group(1).charAt(0) : likeliestSeparator(text, format);
        if (options.headerLine() != null) {
            return of(text, separator, options.headerLine(), 0);
        }
        List<Row> rows = sample(text, separator);
        if (rows.isEmpty()) {
            return of(text, separator, declared ? 2 : 1, 0);
        }
        // A title fills at most half of the columns that a typical row does.
        int typical = rows.stream().mapToInt(Row::width).sorted().toArray()[rows.size() / 2];
        Row header =
                rows.stream().filter(row -> 2 * row.width > typical).findFirst().orElseThrow();
        return of(text, separator, header.line, header.line == rows.get(0).line ? 0 : rows.get(0).line);
    }

    private static TableLayout of(String text, char separator, long headerLine, long titleLine) {
        String header = text.lines().skip(headerLine - 1).findFirst().orElse("");
        String withSpace = separator + " ";
        boolean padded = separator > ' '
                && header.contains(withSpace)
                && header.replace(withSpace, "").indexOf(separator) < 0;
        return new TableLayout(separator, padded, headerLine, titleLine);
    }

    static boolean looksLikeTable(Content content) {
        String head = content.head();
        char separator = likeliestSeparator(head, Format.CSV);
        return DECLARATION.matcher(head).lookingAt()
                || 2 * agreeingRows(head, separator) > sample(head, separator).size();
    }

    CSVParser parser(Reader text) throws IOException {
        return format(separator).setIgnoreSurroundingSpaces(padded).build().parse(text);
    }

    private static CSVFormat.Builder format(char separator) {
        return CSVFormat.RFC4180.builder().setDelimiter(separator);
    }

    /** The one that gives the most rows the same number of cells. In a tie, a comma may well be part of a value. */
    private static char likeliestSeparator(String text, Format format) {
        char usual = format == Format.TSV ? '\t' : ',';
        char best = usual;
        long most = 0;
        for (char separator : "\t;,|".toCharArray()) {
            long agreeing = agreeingRows(text, separator);
            if (agreeing > most) {
                best = separator;
                most = agreeing;
            }
        }
        // A few values with a semicolon do not make two columns of one.
        return 2 * most > sample(text, best).size() || agreeingRows(text, usual) > 0 ? best : usual;
    }

    private static long agreeingRows(String text, char separator) {
        Map<Integer, Long> rowsByCells = new HashMap<>();
        sample(text, separator).stream()
                .filter(row -> row.cells > 1)
                .forEach(row -> rowsByCells.merge(row.cells, 1L, Long::sum));
        return rowsByCells.values().stream().max(Long::compare).orElse(0L);
    }

    private static List<Row> sample(String text, char separator) {
        List<Row> rows = new ArrayList<>();
        try (CSVParser parser = format(separator).build().parse(new StringReader(text))) {
            Iterator<CSVRecord> records = parser.iterator();
            for (long line = 1;
                    rows.size() < SAMPLE_ROWS && records.hasNext();
                    line = parser.getCurrentLineNumber() + 1) {
                CSVRecord cells = records.next();
                if (width(cells) > 0) {
                    rows.add(new Row(line, cells.size(), width(cells)));
                }
            }
        } catch (IOException | IllegalStateException | UncheckedIOException brokenQuote) {
            return rows;
        }
        return rows;
    }

    /** The number of cells up to the last that is not blank. */
    static int width(CSVRecord cells) {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isBlank()) {
            width--;
        }
        return width;
    }
}
