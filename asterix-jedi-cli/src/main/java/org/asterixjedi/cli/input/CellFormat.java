package org.asterixjedi.cli.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Shows a number as a workbook's format code asks: 1067 by {@code 00000} is "01067". The codes are those of ECMA-376,
 * part 1, 18.8.31. Up to three sections, between semicolons, are for positive numbers, negative ones and zero.
 */
final class CellFormat {
    private static final Pattern TOKEN = Pattern.compile(
            "(?is)\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|General|AM/PM|A/P|E[+-]|e+|g+|y+|m+|d+|h+|s+|(?<=s]?)[.,]0+|.");
    private static final Pattern CONDITION = Pattern.compile("\\[([<>=]+)(-?\\d+(?:\\.\\d+)?)]");
    /** Excel keeps 15 digits, so that 0.1 + 0.2 shows as 0.3. */
    private static final MathContext DIGITS = new MathContext(15, RoundingMode.HALF_UP);

    private record Section(List<String> tokens, @Nullable String comparison, BigDecimal bound, boolean isDate) {
        boolean accepts(BigDecimal number) {
            int side = number.subtract(bound).signum();
            return comparison == null || comparison.contains(side < 0 ? "<" : side > 0 ? ">" : "=");
        }
    }

    private final List<Section> sections = new ArrayList<>();
    private final boolean from1904;

    /** {@code from1904} says whether the workbook counts its days from 1904, rather than from 1900. */
    CellFormat(int id, @Nullable String storedCode, boolean from1904) {
        this.from1904 = from1904;
        List<String> tokens = new ArrayList<>();
        String comparison = null;
        BigDecimal bound = BigDecimal.ZERO;
        for (Matcher found = TOKEN.matcher(code(id, storedCode) + ";"); found.find(); ) {
            Matcher condition = CONDITION.matcher(found.group());
            if (condition.matches()) {
                comparison = condition.group(1);
                bound = new BigDecimal(condition.group(2));
            } else if (!found.group().equals(";")) {
                tokens.add(found.group());
            } else {
                sections.add(
                        new Section(tokens, comparison, bound, tokens.stream().anyMatch(DateText::isField)));
                tokens = new ArrayList<>();
                comparison = null;
            }
        }
        sections.removeIf(section -> section.tokens().contains("@"));
    }

    /** Some built-in dates follow the settings of the reader's computer. They are given in the order of ISO 8601. */
    private static String code(int id, @Nullable String stored) {
        if (id == 14 || (stored == null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58)))) {
            return id == 32 || id == 33 ? "hh:mm:ss" : "yyyy-mm-dd";
        }
        return id == 22
                ? "yyyy-mm-dd hh:mm"
                : id == 47 ? "mm:ss.0" : stored == null || stored.isEmpty() ? "General" : stored;
    }

    String show(BigDecimal stored) {
        if (Math.abs((long) stored.precision() - stored.scale()) > 400) {
            return stored.toString();
        }
        // A program may have stored an id of more than 15 digits, which stays whole.
        BigDecimal number = stored.scale() == 0 ? stored : stored.round(DIGITS);
        for (int index = 0; index < sections.size(); index++) {
            Section section = sections.get(index);
            boolean bySign = sections.stream().allMatch(each -> each.comparison() == null);
            boolean isItsSign = index == sections.size() - 1
                    || (index == 1 ? number.signum() < 0 : number.signum() > (sections.size() == 2 ? -1 : 0));
            if (!(bySign ? isItsSign : section.accepts(number))) {
                continue;
            }
            if (section.isDate()) {
                String date = DateText.of(stored, section.tokens(), from1904);
                return date == null ? NumberText.general(number) : date.strip();
            }
            // A section for negative numbers has its own sign, such as brackets.
            boolean hasOwnSign =
                    bySign ? index == 1 : section.comparison() != null && !section.accepts(BigDecimal.ZERO);
            String text = NumberText.of(number.abs(), section.tokens()).strip();
            return number.signum() < 0 && !hasOwnSign && text.matches("(?s).*[1-9].*") ? "-" + text : text;
        }
        return NumberText.general(number);
    }

    /** What a token that is no placeholder shows. {@code [$€-407]} is a currency, and {@code [Red]} shows nothing. */
    static String literal(String token) {
        return switch (token.length() == 1 ? ' ' : token.charAt(0)) {
            case '"' -> token.substring(1, token.length() - 1);
            case '\\' -> token.substring(1);
            case '_' -> " ";
            case '*' -> "";
            case '[' -> token.startsWith("[$") ? token.substring(2).replaceFirst("(-.*)?]$", "") : "";
            default -> token;
        };
    }
}
