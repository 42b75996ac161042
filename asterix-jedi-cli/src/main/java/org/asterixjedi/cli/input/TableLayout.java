package org.asterixjedi.cli.input;

import static org.asterixjedi.cli.input.TableOptions.NO_CHARACTER;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.asterixjedi.cli.support.Text;
import org.jspecify.annotations.Nullable;

/** Works out from its start how the text of a table is split into cells, and says where it is in doubt. */
final class TableLayout {
    /** Excel reads a first line such as {@code sep=;}, and pads it when it saves the table again. */
    private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([^\"\n])\"?[,;\t]*\n");
    /** In a tie the earlier wins, as a comma may well be part of a value. */
    private static final String SEPARATORS = "\t;|,";
    /** These are named in a warning, but never chosen. */
    private static final String RARE_SEPARATORS = "#^~:*\001\037 ";
    /** As in "Ashford, Ada" and "1,5". */
    private static final Pattern COMMA_IN_VALUE = Pattern.compile(", |\\d,(?=\\d)");

    private final String head;
    private final boolean isWhole;
    private final TableOptions options;
    private final long firstLine;
    private final List<String> doubts = new ArrayList<>();
    private final Sample sample;

    TableLayout(Content content, TableOptions options) {
        this.options = options;
        head = content.head();
        isWhole = content.isShort();
        Matcher declaration = DECLARATION.matcher(head);
        boolean declared = declaration.lookingAt();
        firstLine = Math.max(declared ? 2 : 1, Objects.requireNonNullElse(options.headerLine(), 1));
        Character given = options.separator() == null && declared
                ? Character.valueOf(declaration.group(1).charAt(0))
                : options.separator();
        sample = withPadding(given == null ? likeliest() : sample(given));
        if (options.quote() == null && hasSingleQuotes()) {
            doubt("cells stand in single quotes, which are read as text; --quote \"'\" takes them off");
        }
    }

    static boolean looksLikeTable(Content content) {
        TableLayout layout = new TableLayout(content, TableOptions.NONE);
        return layout.firstLine > 1
                || SEPARATORS
                        .chars()
                        .anyMatch(each -> layout.sample((char) each).agreement() > 0.5);
    }

    Sample sample() {
        return sample;
    }

    /** The lines above this are no part of the table. */
    long firstLine() {
        return firstLine;
    }

    List<String> doubts() {
        return doubts;
    }

    private Sample sample(char separator) {
        char quote = Objects.requireNonNullElse(options.quote(), '"');
        char escape = Objects.requireNonNullElse(options.escape(), NO_CHARACTER);
        return Sample.of(head, isWhole, firstLine, new Dialect(separator, quote, escape, false));
    }

    /** By the separator that gives the largest share of the rows the same number of cells. */
    private Sample likeliest() {
        List<Sample> samples = SEPARATORS
                .chars()
                .mapToObj(separator -> sample((char) separator))
                .sorted(Comparator.comparingDouble(Sample::agreement)
                        .thenComparingInt(TableLayout::separatorsInHeader)
                        .reversed())
                .toList();
        Sample best = samples.get(0);
        if (best.agreement() == 0 || isOneColumn(best)) {
            return oneColumn(best);
        }
        Sample rival = samples.get(1);
        if (rival.agreement() > 0.9 * best.agreement() && separatorsInHeader(rival) > 0) {
            doubt("split at " + word(best) + ", though " + word(rival) + " fits too; --separator " + word(rival)
                    + " splits there");
        }
        return best;
    }

    private static int separatorsInHeader(Sample sample) {
        List<Row> start = sample.intactStart();
        if (start.isEmpty()) {
            return 0;
        }
        Row header = Header.among(start);
        long inValues = sample.dialect().separator() == ','
                ? COMMA_IN_VALUE.matcher(sample.text(header)).results().count()
                : 0;
        return (int) Math.max(0, header.cells().size() - 1 - inValues);
    }

    /** A first row of one cell is either a title above a table, or the name of the only column. */
    private boolean isOneColumn(Sample split) {
        List<Row> rows = split.rows();
        List<Row> table = fromFirstSplitRow(split);
        if (rows.get(0).cells().size() != 1 || table.isEmpty()) {
            return false;
        }
        boolean headerIsGiven = options.headerLine() != null && !options.hasNoHeader();
        boolean hasGapBelow = rows.get(1).line() > rows.get(0).line() + 1;
        long unsplit = unsplitRows(table);
        return headerIsGiven
                || table.size() < 2
                || 2 * unsplit >= table.size()
                || (isProse(table) && (unsplit > 0 || !hasGapBelow));
    }

    private static List<Row> fromFirstSplitRow(Sample split) {
        return split.rows().stream().dropWhile(row -> row.width() < 2).toList();
    }

    private static long unsplitRows(List<Row> rows) {
        return rows.stream().filter(row -> row.cells().size() == 1).count();
    }

    /** Values such as "Okonkwo, Inc.": a word stands on each side of each separator, with a space after it. */
    private static boolean isProse(List<Row> rows) {
        return rows.stream()
                .map(Row::cells)
                .filter(cells -> cells.size() > 1)
                .allMatch(cells -> cells.stream()
                                .allMatch(cell -> cell.chars().anyMatch(Character::isLetter) && !cell.endsWith(" "))
                        && cells.stream().skip(1).allMatch(cell -> cell.startsWith(" ")));
    }

    private Sample oneColumn(Sample split) {
        Sample whole = sample(NO_CHARACTER);
        String other = options.headerLine() == null ? otherReading(split, whole) : null;
        if (other != null) {
            doubt("read as one column; " + other);
        }
        return whole;
    }

    private @Nullable String otherReading(Sample split, Sample whole) {
        List<Row> table = fromFirstSplitRow(split);
        if (!table.isEmpty()) {
            Row last = split.rows().get(split.rows().size() - 1);
            boolean hasGaps = last.line() - firstLine >= split.rows().size();
            return isProse(table) && unsplitRows(table) > 0 && !hasGaps
                    ? null
                    : "--header " + split.agreeingRows().get(0).line() + " takes the lines above that for a title";
        }
        if (2
                        * whole.rows().stream()
                                .filter(row -> whole.text(row).strip().contains("   "))
                                .count()
                > whole.rows().size()) {
            return "columns that are lined up with spaces need a separator instead";
        }
        for (int at = 0; at < RARE_SEPARATORS.length(); at++) {
            char separator = RARE_SEPARATORS.charAt(at);
            Sample rare = sample(separator);
            int inFirstRow = rare.rows().isEmpty() ? 0 : rare.rows().get(0).width();
            // A few words are more often a name than cells.
            if (separator == ' '
                    ? inFirstRow > (rare.agreement() > 0.9 ? 2 : 5)
                    : inFirstRow > 1 && rare.agreement() > 0.9) {
                return "--separator " + word(rare) + " splits it";
            }
        }
        return null;
    }

    private Sample withPadding(Sample plain) {
        List<Row> start = plain.intactStart();
        Dialect dialect = plain.dialect();
        long line = start.isEmpty() || options.headerLine() != null
                ? firstLine
                : Header.among(start).line();
        String header = head.lines().skip(line - 1).findFirst().orElse("");
        String withSpace = dialect.separator() + " ";
        boolean padded = dialect.separator() > ' '
                && header.contains(withSpace)
                && header.replace(withSpace, "").indexOf(dialect.separator()) < 0;
        return padded
                ? Sample.of(
                        head,
                        isWhole,
                        firstLine,
                        new Dialect(dialect.separator(), dialect.quote(), dialect.escape(), true))
                : plain;
    }

    private boolean hasSingleQuotes() {
        long quoted = sample.rows().stream()
                .filter(row -> row.cells().stream().anyMatch(cell -> cell.startsWith("'") && cell.endsWith("'")))
                .count();
        return 2 * quoted > sample.rows().size() && head.indexOf('"') < 0;
    }

    private void doubt(String warning) {
        doubts.add("line " + firstLine + ": " + warning);
    }

    private static String word(Sample sample) {
        char separator = sample.dialect().separator();
        return Text.shellWord(separator == '\t' ? "\\t" : String.valueOf(separator));
    }
}
