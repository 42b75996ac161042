package org.asterixjedi.cli.input;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Shows a number as a workbook's format code asks: 1067 by {@code 00000} is "01067". The codes are those of ECMA-376,
 * part 1, 18.8.31. Up to three sections, between semicolons, are for positive numbers, negative ones and zero.
 */
final class CellFormat {
    private static final Pattern TOKEN = Pattern.compile(
            "(?is)\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|General|AM/PM|A/P|E[+-]|e+|g+|bb+|aaa+|y+|m+|d+|h+|s+|(?<=s]?)[.,]0+|.");
    private static final Pattern CONDITION = Pattern.compile("\\[([<>=]+)(-?\\d+(?:\\.\\d+)?)]");
    /** Excel keeps 15 digits, so that 0.1 + 0.2 shows as 0.3. */
    private static final MathContext DIGITS = new MathContext(15, RoundingMode.HALF_UP);

    /** The codes that a workbook need not list. Dates that follow the computer's settings get the order of ISO 8601. */
    private static final Map<String, String> BUILT_IN = com.google.common.base.Splitter.on('|')
            .withKeyValueSeparator('=')
            .split(
                    "1=0|2=0.00|3=#,##0|4=#,##0.00|9=0%|10=0.00%|11=0.00E+00|12=# ?/?|13=# ??/??|14=yyyy-mm-dd|15=d-mmm-yy|16=d-mmm"
                            + "|17=mmm-yy|18=h:mm AM/PM|19=h:mm:ss AM/PM|20=h:mm|21=h:mm:ss|22=yyyy-mm-dd hh:mm|32=hh:mm:ss|33=hh:mm:ss"
                            + "|37=#,##0 ;(#,##0)|38=#,##0 ;[Red](#,##0)|39=#,##0.00;(#,##0.00)|40=#,##0.00;[Red](#,##0.00)"
                            + "|45=mm:ss|46=[h]:mm:ss|47=mm:ss.0|48=##0.0E+0");

    static final CellFormat GENERAL = new CellFormat(0, null, false);

    private record Section(List<String> tokens, @Nullable String comparison, BigDecimal bound, boolean isDate) {
        boolean accepts(BigDecimal number) {
            int side = number.subtract(bound).signum();
            return comparison == null || comparison.contains(side < 0 ? "<" : side > 0 ? ">" : "=");
        }
    }

    private final List<Section> sections = new ArrayList<>();
    private final Map<String, CellFormat> fullerFormats = new HashMap<>();
    private final String code;
    private final boolean from1904;

    /** {@code from1904} says whether the workbook counts its days from 1904, rather than from 1900. */
    CellFormat(int id, @Nullable String storedCode, boolean from1904) {
        this.from1904 = from1904;
        code = code(id, storedCode);
        List<String> tokens = new ArrayList<>();
        String comparison = null;
        BigDecimal bound = BigDecimal.ZERO;
        for (Matcher found = TOKEN.matcher(code + ";"); found.find(); ) {
            Matcher condition = CONDITION.matcher(found.group());
            if (condition.matches()) {
                comparison = condition.group(1);
                bound = new BigDecimal(condition.group(2));
            }
            if (!found.group().equals(";")) {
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

    /** A workbook may give a built-in id a code of its own. Some just spell out the usual one, in their locale's order. */
    private static String code(int id, @Nullable String stored) {
        boolean isLocalDate = stored == null
                ? (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81)
                : (id == 14 || id == 22) && stored.matches("(?i).*yy.*");
        if (stored == null || isLocalDate) {
            return BUILT_IN.getOrDefault(Integer.toString(id), isLocalDate ? "yyyy-mm-dd" : "General");
        }
        // B1 and B2 pick a calendar.
        return stored.isEmpty() ? "General" : stored.replaceFirst("^B[12]", "");
    }

    /** If this format would hide a part of the value, as {@code 0.00} does of 0.004, the cell gets one that does not. */
    Cell cell(BigDecimal stored) {
        if (Math.abs((long) stored.precision() - stored.scale()) > 400) {
            return Cell.of(stored.toString());
        }
        Section section = sectionOf(rounded(stored));
        String shown = show(stored);
        String fuller = section == null ? "General" : fullerCode(section, stored, shown);
        String text = fuller.equals(code) ? shown : other(fuller).show(stored);
        boolean isDate = section != null && section.isDate() && !fuller.equals("General");
        // A time of day or a duration has no year to count from.
        boolean isShifted = isDate && from1904 && fuller.matches("(?is).*(yy|bb|ge).*");
        String value = (isShifted ? stored.add(DateText.DAYS_TO_1904) : stored).toString();
        return new Cell(text, shown, isDate ? Cell.Kind.DATE : Cell.Kind.NUMBER, value, fuller, "");
    }

    /** For a date that is stored as text of ISO 8601, in place of a count of days. */
    Cell isoCell(String iso) {
        BigDecimal days = DateText.daysOf(iso);
        if (days == null) {
            return Cell.of(iso);
        }
        BigDecimal stored = from1904 && days.intValue() > 0 ? days.subtract(DateText.DAYS_TO_1904) : days;
        Cell cell = (sections.stream().anyMatch(Section::isDate) ? this : other("yyyy-mm-dd")).cell(stored);
        return cell.kind() == Cell.Kind.DATE ? cell : Cell.of(iso);
    }

    /** A date that keeps its text of ISO 8601, for a file that has dates but no formats. */
    static Cell dateWithText(String iso) {
        BigDecimal days = DateText.daysOf(iso);
        // A workbook has no time finer than a millisecond.
        if (days == null || iso.matches(".*\\.\\d{4,}Z?")) {
            return Cell.of(iso);
        }
        String code = "yyyy-mm-dd" + (iso.contains("T") ? "\"T\"hh:mm:ss" : "")
                + iso.replaceAll("^[^.]*|Z", "").replaceAll("\\d", "0") + (iso.endsWith("Z") ? "\"Z\"" : "");
        return new Cell(iso, iso, Cell.Kind.DATE, days.toString(), code, "");
    }

    private CellFormat other(String otherCode) {
        return fullerFormats.computeIfAbsent(otherCode, none -> new CellFormat(-1, otherCode, from1904));
    }

    private String fullerCode(Section section, BigDecimal stored, String shown) {
        if (section.isDate()) {
            return DateText.fullerCode(stored, section.tokens(), from1904, code);
        }
        List<String> tokens = NumberText.withAllDigits(rounded(stored).abs(), section.tokens());
        boolean hidesSign = stored.signum() < 0 && sections.size() > 1 && shown.equals(show(stored.abs()));
        if (tokens == null || hidesSign || (shown.isEmpty() && tokens.equals(section.tokens()))) {
            return "General";
        }
        return tokens.equals(section.tokens())
                ? code
                : sections.stream()
                        .map(each -> String.join("", each.equals(section) ? tokens : each.tokens()))
                        .collect(joining(";"));
    }

    /** A program may have stored an id of more than 15 digits, which stays whole. */
    private static BigDecimal rounded(BigDecimal stored) {
        return stored.scale() <= 0 ? stored : stored.round(DIGITS);
    }

    private boolean goesBySign() {
        return sections.stream().allMatch(each -> each.comparison() == null);
    }

    private @Nullable Section sectionOf(BigDecimal number) {
        for (int index = 0; index < sections.size(); index++) {
            boolean isItsSign = index == sections.size() - 1
                    || (index == 1 ? number.signum() < 0 : number.signum() > (sections.size() == 2 ? -1 : 0));
            if (goesBySign() ? isItsSign : sections.get(index).accepts(number)) {
                return sections.get(index);
            }
        }
        return null;
    }

    private String show(BigDecimal stored) {
        BigDecimal number = rounded(stored);
        Section section = sectionOf(number);
        if (section == null || section.isDate()) {
            String date = section == null ? null : DateText.of(stored, section.tokens(), from1904);
            return date == null ? NumberText.general(number) : date.strip();
        }
        // A section for negative numbers has its own sign, such as brackets.
        boolean hasOwnSign =
                goesBySign() ? sections.size() > 1 : section.comparison() != null && !section.accepts(BigDecimal.ZERO);
        String text = NumberText.of(number.abs(), section.tokens()).strip();
        return number.signum() < 0 && !hasOwnSign && text.matches("(?s).*[1-9].*") ? "-" + text : text;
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
