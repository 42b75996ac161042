package org.asterixjedi.cli.input;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Shows a workbook's count of days by a {@link CellFormat} such as {@code dd.mm.yyyy hh:mm}. Names are in English. */
final class DateText {
    private static final Pattern FIELD = Pattern.compile("(?i)y+|m+|d+|h+|s+|AM/PM|A/P|\\[(h+|m+|s+)]");
    private static final BigDecimal YEAR_10000 = BigDecimal.valueOf(2_958_466);
    private static final int DAY = 86_400;

    private DateText() {}

    static boolean isField(String token) {
        return FIELD.matcher(token).matches();
    }

    /** Null if the number is no date, where Excel shows "####". */
    static @Nullable String of(BigDecimal days, List<String> tokens, boolean from1904) {
        if (days.signum() < 0 || days.compareTo(YEAR_10000) >= 0) {
            return null;
        }
        int decimals = 0;
        boolean hasHalves = false;
        for (String token : tokens) {
            decimals = isDecimals(token) ? token.length() - 1 : decimals;
            hasHalves |= token.equalsIgnoreCase("AM/PM") || token.equalsIgnoreCase("A/P");
        }
        BigDecimal exact = days.multiply(BigDecimal.valueOf(DAY)).setScale(decimals, RoundingMode.HALF_UP);
        long seconds = exact.longValue();
        long day = seconds / DAY;
        long hour = seconds / 3600 % 24;
        // Excel counts a 29 February 1900, which never was.
        LocalDate date =
                (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, day < 61 ? 31 : 30)).plusDays(day);
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < tokens.size(); at++) {
            String token = tokens.get(at);
            int length = token.length();
            TextStyle style = length == 3 ? TextStyle.SHORT : length == 5 ? TextStyle.NARROW : TextStyle.FULL;
            text.append(
                    switch (token.toLowerCase(Locale.ROOT)) {
                        case "y", "yy" -> digits(date.getYear() % 100, 2);
                        // A year of an era, as in Japan, is given as the common year.
                        case "yyy", "yyyy", "e", "ee" -> date.getYear();
                        case "g", "gg", "ggg" -> "";
                        case "m", "mm" ->
                            digits(isMinute(tokens, at) ? seconds / 60 % 60 : date.getMonthValue(), length);
                        case "mmm", "mmmm", "mmmmm" -> date.getMonth().getDisplayName(style, Locale.US);
                        case "d", "dd" -> digits(date.getDayOfMonth(), length);
                        case "ddd", "dddd" -> date.getDayOfWeek().getDisplayName(style, Locale.US);
                        case "h", "hh" -> digits(hasHalves ? (hour + 11) % 12 + 1 : hour, length);
                        case "s", "ss" -> digits(seconds % 60, length);
                        case "[h]", "[hh]" -> digits(seconds / 3600, length - 2);
                        case "[m]", "[mm]" -> digits(seconds / 60, length - 2);
                        case "[s]", "[ss]" -> digits(seconds, length - 2);
                        case "am/pm" -> hour < 12 ? "AM" : "PM";
                        case "a/p" -> token.charAt(hour < 12 ? 0 : 2);
                        default ->
                            isDecimals(token)
                                    ? token.charAt(0) + StringUtils.substringAfter(exact.toPlainString(), '.')
                                    : CellFormat.literal(token);
                    });
        }
        return text.toString();
    }

    private static boolean isDecimals(String token) {
        return token.startsWith(".0") || token.startsWith(",0");
    }

    /** An "m" is the minute after an hour or before a second, and else the month. */
    private static boolean isMinute(List<String> tokens, int at) {
        return isNext(tokens, at, -1, "h") || isNext(tokens, at, 1, "s");
    }

    private static boolean isNext(List<String> tokens, int from, int step, String letter) {
        for (int at = from + step; at >= 0 && at < tokens.size(); at += step) {
            if (isField(tokens.get(at))) {
                return StringUtils.containsIgnoreCase(tokens.get(at), letter);
            }
        }
        return false;
    }

    private static String digits(long value, int width) {
        return StringUtils.leftPad(Long.toString(value), width, '0');
    }
}
