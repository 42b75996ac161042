package org.asterixjedi.cli.input;

import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * A cell of a table. A document has only its text. So that a workbook of results can still hold a number as a number,
 * the {@linkplain View#TYPED typed} reading appends the rest to the text, between markers that no user's text has.
 *
 * @param text all of the value
 * @param shown what a spreadsheet displays, which may hide digits or a link's target
 * @param value a number, a date as Excel's count of days, TRUE or FALSE; or "" for text
 * @param format the code that displays a number or a date
 */
public record Cell(String text, String shown, Kind kind, String value, String format, String link) {
    public enum Kind {
        TEXT,
        NUMBER,
        DATE,
        BOOLEAN
    }

    /** How one reading of the files writes each cell into its document. */
    public enum View {
        TEXT,
        TYPED,
        SHOWN
    }

    public static final Cell EMPTY = of("");

    private static final String MARKER =
            "~" + Long.toHexString(ThreadLocalRandom.current().nextLong());
    private static final String NEXT = MARKER + ",";
    private static final String END = MARKER + ".";
    private static final Pattern SCHEME_OR_SLASH = Pattern.compile("(?i)^(mailto:|tel:|https?://)|/$");

    public static Cell of(String text) {
        return new Cell(text, text, Kind.TEXT, "", "", "");
    }

    /** A number of JSON, in a format that keeps its zeros: 1.50 is shown by {@code 0.00}. */
    public static Cell ofNumber(String text) {
        String decimals = StringUtils.substringAfter(text, '.');
        boolean isFixed = decimals.endsWith("0") && StringUtils.isNumeric(decimals);
        return new Cell(text, text, Kind.NUMBER, text, isFixed ? "0." + "0".repeat(decimals.length()) : "General", "");
    }

    /** The target joins the text, as in "Open &lt;https://example.org/11&gt;", unless the text says the same. */
    Cell linkedTo(String target) {
        boolean isShown = bare(target).equalsIgnoreCase(bare(text));
        return new Cell(isShown ? text : text + " <" + target + ">", shown, kind, value, format, target);
    }

    private static String bare(String address) {
        return SCHEME_OR_SLASH.matcher(address.strip()).replaceAll("");
    }

    Cell shownAs(String other) {
        return new Cell(text, other, kind, value, format, link);
    }

    /** The text without a link's target. */
    public String label() {
        return link.isEmpty() ? text : StringUtils.removeEnd(text, " <" + link + ">");
    }

    public String in(View view) {
        if (view == View.TYPED && (kind != Kind.TEXT || !link.isEmpty())) {
            return String.join(NEXT, text, kind.name(), value, format, link) + END;
        }
        return view == View.SHOWN ? shown : text;
    }

    /** Takes apart a string of a typed reading. Any other string is a cell of text. */
    public static Cell parse(String typed) {
        if (!typed.endsWith(END)) {
            return of(typed);
        }
        String[] parts = StringUtils.splitByWholeSeparatorPreserveAllTokens(StringUtils.removeEnd(typed, END), NEXT);
        return new Cell(parts[0], parts[0], Kind.valueOf(parts[1]), parts[2], parts[3], parts[4]);
    }

    /** JSON from a typed reading, as the plain reading gives it. */
    public static String withoutTypes(String json) {
        StringBuilder plain = new StringBuilder();
        int copied = 0;
        for (int at = json.indexOf(NEXT); at >= 0; at = json.indexOf(NEXT, copied)) {
            plain.append(json, copied, at);
            copied = json.indexOf(END, at) + END.length();
        }
        return copied == 0 ? json : plain.append(json, copied, json.length()).toString();
    }
}
