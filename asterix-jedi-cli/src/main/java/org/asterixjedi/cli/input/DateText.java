package org.asterixjedi.cli.input;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Shows a workbook's count of days by a {@link CellFormat} such as {@code dd.mm.yyyy hh:mm}. Names are in English. */
final class DateText {
    private static final Pattern FIELD = Pattern.compile("(?i)y+|bb+|m+|d+|h+|s+|AM/PM|A/P|\\[(h+|m+|s+)]");
    private static final BigDecimal YEAR_10000 = BigDecimal.valueOf(2_958_466);
    private static final int DAY = 86_400;
    private static final int BUDDHIST_ERA = 543;
    static final BigDecimal DAYS_TO_1904 = BigDecimal.valueOf(1_462);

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
        LocalDate date = dateOf(day, from1904);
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
                        case "bb" -> digits((date.getYear() + BUDDHIST_ERA) % 100, 2);
                        case "bbb", "bbbb" -> date.getYear() + BUDDHIST_ERA;
                        case "m", "mm" ->
                            digits(isMinute(tokens, at) ? seconds / 60 % 60 : date.getMonthValue(), length);
                        case "mmm", "mmmm", "mmmmm" -> date.getMonth().getDisplayName(style, Locale.US);
                        case "d", "dd" -> digits(date.getDayOfMonth(), length);
                        case "ddd", "dddd", "aaa", "aaaa" -> date.getDayOfWeek().getDisplayName(style, Locale.US);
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

    /** Excel counts a 29 February 1900, which never was. */
    private static LocalDate dateOf(long day, boolean from1904) {
        return (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, day < 61 ? 31 : 30)).plusDays(day);
    }

    /**
     * The given code if its tokens show all of the value, and else one in the order of ISO 8601. What they leave out is
     * not hidden if typing the shown text would bring it back: midnight, the first of a month, a year from 1930 to 2029.
     */
    static String fullerCode(BigDecimal days, List<String> tokens, boolean from1904, String code) {
        if (days.signum() < 0 || days.compareTo(YEAR_10000) >= 0) {
            return "General";
        }
        long millis = Math.round(days.doubleValue() * DAY * 1_000);
        long day = millis / 1_000 / DAY;
        LocalDateTime time = dateOf(day, from1904).atStartOfDay().plusNanos(millis % (DAY * 1_000L) * 1_000_000);
        // One letter for each part that is shown. Y is a year with its century, and n the minute.
        StringBuilder letters = new StringBuilder();
        int unitOfNanos = 1_000_000_000;
        for (int at = 0; at < tokens.size(); at++) {
            String token = tokens.get(at).toLowerCase(Locale.ROOT);
            unitOfNanos = isDecimals(token) ? (int) Math.max(1, Math.pow(10, 10 - token.length())) : unitOfNanos;
            letters.append(
                    switch (token) {
                        case "yyy", "yyyy", "e", "ee", "bbb", "bbbb" -> "Y";
                        case "y", "yy", "bb" -> time.getYear() >= 1930 && time.getYear() < 2030 ? "Y" : "";
                        case "m", "mm" -> isMinute(tokens, at) ? "n" : "m";
                        case "mmm", "mmmm", "d", "dd", "h", "hh", "s", "ss" -> token.substring(0, 1);
                        case "[h]", "[hh]" -> "Ymdh";
                        case "[m]", "[mm]" -> "Ymdhn";
                        case "[s]", "[ss]" -> "Ymdhns";
                        default -> "";
                    });
        }
        String needed =
                (day == 0 ? "" : "Y" + (time.getMonthValue() > 1 ? "m" : "") + (time.getDayOfMonth() > 1 ? "d" : ""))
                        + (time.getHour() > 0 ? "h" : "")
                        + (time.getMinute() > 0 ? "n" : "")
                        + (time.getSecond() > 0 ? "s" : "");
        if (time.getNano() % unitOfNanos == 0 && StringUtils.containsOnly(needed, letters.toString())) {
            return code;
        }
        String clock = time.getNano() > 0 ? " hh:mm:ss.000" : time.toLocalTime().toSecondOfDay() > 0 ? " hh:mm:ss" : "";
        return ((day == 0 ? "" : "yyyy-mm-dd") + clock).strip();
    }

    /** Excel's count of days for a date or a time of ISO 8601. Null if it is neither, or is before March 1900. */
    static @Nullable BigDecimal daysOf(String iso) {
        String text = StringUtils.removeEnd(iso, "Z");
        boolean hasDate = text.indexOf('-') > 0;
        try {
            long day = hasDate
                    ? ChronoUnit.DAYS.between(
                            LocalDate.of(1899, 12, 30), LocalDate.parse(StringUtils.substringBefore(text, 'T')))
                    : 0;
            long nanos = text.contains(":")
                    ? LocalTime.parse(text.substring(text.indexOf('T') + 1)).toNanoOfDay()
                    : 0;
            return (hasDate ? day < 61 : !text.contains(":")) ? null : BigDecimal.valueOf(day + nanos / 1e9 / DAY);
        } catch (DateTimeParseException e) {
            return null;
        }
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
