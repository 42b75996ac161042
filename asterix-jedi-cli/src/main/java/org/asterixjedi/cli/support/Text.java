package org.asterixjedi.cli.support;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/** Makes users' text fit to show. */
public final class Text {
    private static final Pattern HARMLESS_IN_A_SHELL = Pattern.compile("[\\w/.-][\\w/.=-]*");

    private Text() {}

    /**
     * Writes as a JSON escape each character that could steer a terminal, reorder a line or get lost in UTF-8. Compact
     * JSON keeps its value, as such characters can stand only inside its strings.
     */
    public static String printable(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) < ' ' || text.charAt(at) > '~') {
                return escape(text, Text::needsEscape);
            }
        }
        return text;
    }

    /** The same JSON in ASCII. */
    public static String ascii(String json) {
        return escape(json, codePoint -> codePoint >= 0x80);
    }

    private static String escape(String text, IntPredicate unwanted) {
        StringBuilder escaped = new StringBuilder();
        int copied = 0;
        for (int at = 0; at < text.length(); ) {
            int codePoint = text.codePointAt(at);
            int end = at + Character.charCount(codePoint);
            if (unwanted.test(codePoint)) {
                escaped.append(text, copied, at);
                for (char unit : Character.toChars(codePoint)) {
                    escaped.append("\\u").append(HexFormat.of().toHexDigits(unit));
                }
                copied = end;
            }
            at = end;
        }
        return copied == 0 ? text : escaped.append(text, copied, text.length()).toString();
    }

    private static boolean needsEscape(int codePoint) {
        if (codePoint < 0xA0) {
            return Character.isISOControl(codePoint);
        }
        boolean separatorOrBidi =
                (codePoint >= 0x2028 && codePoint <= 0x202E) || (codePoint >= 0x2066 && codePoint <= 0x2069);
        return separatorOrBidi || isSurrogate(codePoint);
    }

    public static boolean hasLoneSurrogate(String text) {
        return text.codePoints().anyMatch(Text::isSurrogate);
    }

    private static boolean isSurrogate(int codePoint) {
        return codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
    }

    /** As it must be typed in a shell. */
    public static String shellWord(String text) {
        if (HARMLESS_IN_A_SHELL.matcher(text).matches()) {
            return text;
        }
        if (printable(text).equals(text)) {
            return "'" + text.replace("'", "'\\''") + "'";
        }
        // A line break or an escape would act as soon as it is pasted.
        StringBuilder escaped = new StringBuilder("$'");
        for (byte unit : text.getBytes(StandardCharsets.UTF_8)) {
            String ascii = Character.toString(Byte.toUnsignedInt(unit));
            escaped.append(
                    HARMLESS_IN_A_SHELL.matcher(ascii).matches()
                            ? ascii
                            : "\\x" + HexFormat.of().toHexDigits(unit));
        }
        return escaped.append("'").toString();
    }

    /** Such as "1 document" and "20,000 documents". */
    public static String count(long number, String noun) {
        return number(number) + " " + noun + (number == 1 ? "" : "s");
    }

    /** Such as "20,000". The JDK's formatter would first load its locales, which shows in a short run. */
    public static String number(long number) {
        StringBuilder digits = new StringBuilder().append(number);
        for (int at = digits.length() - 3; at > 0; at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }
}
