package org.asterixjedi.internal.match.value;

import java.time.LocalDate;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A date, as 19840307. With slashes the month comes first if it can, as in the United States. With dots or hyphens the
 * day does.
 *
 * @param sure whether it reads only dates whose day and month cannot be the other way round
 */
record Dates(boolean sure) implements Kind {
    /** A year of two digits lies from 1940 to 2039. */
    private static final String FIRST_SHORT_YEAR = "40";

    private static final List<String> MONTHS =
            List.of("january february march april may june july august september october november december".split(" "));
    private static final String PART = "(\\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?";
    private static final Pattern DATE = Pattern.compile(
            PART + "([-/., ]{1,2})" + PART + "[-/., ]{1,2}(\\d{1,4})(?:[t ]00:00(?::00(?:\\.0+)?)?z?)?");

    @Override
    public @Nullable String spell(String folded) {
        // The commonest dates, most phone numbers and streets are spared the pattern.
        if (folded.length() == "yyyy-mm-dd".length()
                && folded.charAt(4) == '-'
                && folded.charAt(7) == '-'
                && Texts.digits(folded) == "yyyymmdd".length()) {
            return of(folded.substring(0, 4), Integer.parseInt(folded, 5, 7, 10), Integer.parseInt(folded, 8, 10, 10));
        }
        boolean mayBeDate =
                (Texts.digits(folded) <= "yyyymmdd".length() && Texts.isDigit(folded.charAt(folded.length() - 1)))
                        || folded.indexOf(':') >= 0;
        Matcher date = mayBeDate ? DATE.matcher(folded) : null;
        if (date == null || !date.matches()) {
            return null;
        }
        String first = date.group(1);
        String second = date.group(3);
        boolean hasSlash = date.group(2).equals("/");
        boolean yearFirst = first.length() == 4 && !isName(first);
        String year = yearFirst ? first : date.group(4);
        int one = number(yearFirst ? second : first);
        int other = number(yearFirst ? date.group(4) : second);
        boolean named = isName(first) || isName(second);
        boolean monthFirst = yearFirst || (named ? isName(first) : other > 12 || (one <= 12 && hasSlash));
        int month = monthFirst ? one : other;
        int day = monthFirst ? other : one;
        if (year.length() == 2 && (named || hasSlash)) {
            year = (year.compareTo(FIRST_SHORT_YEAR) < 0 ? "20" : "19") + year;
        }
        return !sure || yearFirst || named || day > 12 ? of(year, month, day) : null;
    }

    private static @Nullable String of(String year, int month, int day) {
        return year.length() == 4 && month >= 1 && month <= 12 && day >= 1 && day <= 31
                ? year + Integer.toString(10_000 + 100 * month + day).substring(1)
                : null;
    }

    private static boolean isName(String part) {
        return !Texts.isDigit(part.charAt(0));
    }

    /** 0 for a name that is no month's. */
    private static int number(String part) {
        return !isName(part)
                ? Integer.parseInt(part)
                : IntStream.rangeClosed(1, 12)
                        .filter(month -> MONTHS.get(month - 1).startsWith(part))
                        .findFirst()
                        .orElse(0);
    }

    /** In days from 1970. */
    @Override
    public double[] position(String spelling) {
        int date = Integer.parseInt(spelling, 0, "yyyymmdd".length(), 10);
        return new double[] {
            (double) LocalDate.of(date / 10_000, date / 100 % 100, 1).toEpochDay() + date % 100 - 1
        };
    }

    @Override
    public boolean mayMean(String spelling, String other) {
        return !sure && other.equals(spelling.substring(0, 4) + spelling.substring(6) + spelling.substring(4, 6));
    }
}
