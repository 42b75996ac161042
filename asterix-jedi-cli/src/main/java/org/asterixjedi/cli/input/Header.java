package org.asterixjedi.cli.input;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Finds the header among a table's first rows that have text, wherever those come from. */
final class Header {
    private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");
    private static final Pattern NUMBER = Pattern.compile("-?\\d+([.,]\\d+)*");
    private static final Pattern ADDRESS = Pattern.compile("[^\\s@]+@[^\\s@]+\\.\\w+|https?://\\S+");

    private Header() {}

    /** The first row below any title. A title fills at most half of the columns that a typical row does. */
    static Row among(List<Row> rows) {
        int typical = rows.stream().mapToInt(Row::width).sorted().toArray()[rows.size() / 2];
        return rows.stream()
                .filter(row -> 2 * row.width() > typical)
                .findFirst()
                .orElseThrow();
    }

    /** Says where the choice of {@link #among} may be wrong, and which flag overrules it. */
    static void warnOfDoubts(List<Row> rows, Consumer<String> warnings) {
        Row header = among(rows);
        Row title = rows.get(0);
        if (title.line() < header.line()) {
            int columns = title.cells().size();
            boolean fits = columns == 1 || rows.stream().allMatch(row -> row.width() <= columns);
            warnings.accept("line " + title.line() + ": taken for a title, and line " + header.line()
                    + " for the header; " + (fits ? "--header " + title.line() : "--no-header") + " says otherwise");
        }
        if (looksLikeData(header, rows.subList(rows.indexOf(header) + 1, rows.size()))) {
            warnings.accept("line " + header.line() + ": taken for the header, though it looks like data;"
                    + " --no-header reads it as a row, and --header " + header.line() + " as the header");
        }
    }

    /** Each column votes: 101 above 102 is data, as is a name that recurs below itself; "id" above 102 is a name. */
    private static boolean looksLikeData(Row header, List<Row> below) {
        int forData = 0;
        int forName = 0;
        for (int column = 0; column < header.width(); column++) {
            String name = header.cells().get(column).strip();
            List<String> values = column(below, column);
            String shape = shape(name);
            long alike =
                    values.stream().filter(value -> shape(value).equals(shape)).count();
            boolean isValue = !shape.equals(name);
            if (isValue ? 3 * alike >= values.size() : alike > 0) {
                forData++;
            } else if (!isValue && !name.isEmpty() && !values.isEmpty()) {
                forName += values.stream().allMatch(NUMBER.asMatchPredicate()) ? 1 : 0;
            }
        }
        return forData > forName || (forData > 0 && forData == forName && below.size() > 1);
    }

    private static List<String> column(List<Row> rows, int column) {
        return rows.stream()
                .filter(row -> column < row.cells().size())
                .map(row -> row.cells().get(column).strip())
                .filter(value -> !value.isEmpty())
                .toList();
    }

    /** What values of one kind share: "C#" for "C0284". Years are a kind of their own, as they often name columns. */
    private static String shape(String cell) {
        if (YEAR.matcher(cell).matches()) {
            return "####";
        }
        if (ADDRESS.matcher(cell).matches()) {
            return "@";
        }
        return NUMBER.matcher(cell).replaceAll("#");
    }
}
