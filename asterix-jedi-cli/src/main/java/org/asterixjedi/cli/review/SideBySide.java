package org.asterixjedi.cli.review;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.asterixjedi.cli.input.Document;
import org.asterixjedi.cli.input.KnownPaths;
import org.asterixjedi.cli.support.Text;

/** Two documents in two columns of a terminal, a member a line. Only the same member stands on one line. */
final class SideBySide {
    private static final int WIDTH = 38;
    private static final int MOST_CHARACTERS = 8 * WIDTH;
    private static final int MOST_MEMBERS = 40;

    private static final Pattern LINE = Pattern.compile("(?s).{1," + WIDTH + "}(?: |$)|.{" + WIDTH + "}");

    private final StringBuilder text = new StringBuilder();

    private SideBySide() {}

    static String of(String leftName, String left, String rightName, String right) throws IOException {
        Map<String, String> lefts = members(left);
        Map<String, String> rights = members(right);
        SideBySide table = new SideBySide();
        table.add(Text.printable(leftName), '|', Text.printable(rightName));
        table.add("-".repeat(WIDTH), '+', "-".repeat(WIDTH));
        lefts.forEach((path, line) -> {
            String other = rights.remove(path);
            table.add(line, line.equals(other) ? '=' : '|', Objects.requireNonNullElse(other, ""));
        });
        rights.values().forEach(line -> table.add("", '|', line));
        return table.text.toString();
    }

    /** By path, lines such as "crew/director: Keaton, Bruckman". */
    private static Map<String, String> members(String json) throws IOException {
        Map<String, String> lines = new LinkedHashMap<>();
        try (JsonParser parser = Document.ofLine("a question", 1, json).parser()) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                String path = token.isScalarValue() ? KnownPaths.pathOf(parser.getParsingContext()) : null;
                if (path != null && (lines.size() < MOST_MEMBERS || lines.containsKey(path))) {
                    String value = Text.printable(parser.getText());
                    String name = path.isEmpty() ? "" : Text.printable(path.substring(1)) + ": ";
                    lines.compute(
                            path,
                            (same, line) -> line == null
                                    ? name + value
                                    : line.length() > MOST_CHARACTERS ? line : line + ", " + value);
                } else if (path != null) {
                    lines.put("…", "… and more");
                }
            }
        }
        return lines;
    }

    private void add(String left, char between, String right) {
        List<String> lefts = wrap(left);
        List<String> rights = wrap(right);
        for (int line = 0; line < Math.max(lefts.size(), rights.size()); line++) {
            String cell = line < lefts.size() ? lefts.get(line) : "";
            text.append(cell)
                    .append(" ".repeat(WIDTH + 1 - cell.codePointCount(0, cell.length())))
                    .append(between)
                    .append(line < rights.size() ? " " + rights.get(line) : "")
                    .append('\n');
        }
    }

    /** Breaks at spaces where there are any. */
    private static List<String> wrap(String cell) {
        String shown = cell.length() > MOST_CHARACTERS
                ? cell.substring(0, cell.offsetByCodePoints(MOST_CHARACTERS, -1)) + "…"
                : cell;
        return LINE.matcher(shown)
                .results()
                .map(line -> line.group().stripTrailing())
                .toList();
    }
}
