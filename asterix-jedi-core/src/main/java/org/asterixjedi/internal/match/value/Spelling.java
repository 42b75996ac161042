package org.asterixjedi.internal.match.value;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.asterixjedi.internal.text.FoldedText;
import org.jspecify.annotations.Nullable;

/**
 * A value in one spelling of the many that people use, and what kind of value it is.
 *
 * @param text empty for a placeholder, such as {@code N/A}
 */
public record Spelling(Type type, String text) {
    public enum Type {
        TEXT,
        /** With its sign, and without spare zeros: -120.5. */
        NUMBER,
        /** The digits of a phone number or the like, without leading zeros. */
        DIGITS,
        /** As 19840307. */
        DATE,
        /** The same, where day and month may be the other way round, as in 3/7/1984. */
        UNSURE_DATE
    }

    public static final int LEAST_PHONE_DIGITS = 7;

    private static final Spelling ABSENT = new Spelling(Type.TEXT, "");
    private static final String FIRST_SHORT_YEAR = "40";
    private static final int LONGEST_SPECIAL = 32;
    private static final Set<String> PLACEHOLDERS = Set.of(
            "n/a",
            "n.a",
            "na",
            "nan",
            "none",
            "null",
            "nil",
            "unknown",
            "undefined",
            "unspecified",
            "missing",
            "tbd",
            "tba",
            "xxx",
            "not available",
            "not applicable",
            "not known",
            "not provided",
            "not specified",
            "no data");

    private static final List<String> MONTHS = List.of(
            "january",
            "february",
            "march",
            "april",
            "may",
            "june",
            "july",
            "august",
            "september",
            "october",
            "november",
            "december");

    private static final String PART = "(\\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?";
    private static final Pattern DATE = Pattern.compile(
            PART + "([-/., ]{1,2})" + PART + "[-/., ]{1,2}(\\d{1,4})(?:[t ]00:00(?::00(?:\\.0+)?)?z?)?");
    private static final Pattern NUMBER =
            Pattern.compile("([-+]?)[$€£]?0*(\\d+|\\d{1,3}(?:,\\d{3})+)(?:\\.(\\d*?)0*)?");
    private static final Pattern NAME_WITH_SIGN = Pattern.compile("(?<=[a-z])(\\+\\+?|#)(?![a-z0-9])");

    /** Takes {@linkplain FoldedText folded} text. */
    public static Spelling of(String folded) {
        int digits = 0;
        int letters = 0;
        boolean hasSign = false;
        for (int at = 0; at < folded.length(); at++) {
            char character = folded.charAt(at);
            digits += character >= '0' && character <= '9' ? 1 : 0;
            letters += (character >= 'a' && character <= 'z') || character > '€' ? 1 : 0;
            hasSign |= character == '+' || character == '#';
        }
        Spelling special = null;
        if (folded.length() <= LONGEST_SPECIAL) {
            special = digits == 0 ? placeholder(folded) : withDigits(folded, digits, letters);
        }
        // Words lose their punctuation, which would make C++ and C# one.
        return special != null
                ? special
                : new Spelling(
                        Type.TEXT,
                        hasSign
                                ? NAME_WITH_SIGN
                                        .matcher(folded)
                                        .replaceAll(sign -> sign.group().equals("#") ? "sharp" : "plus")
                                : folded);
    }

    private static @Nullable Spelling placeholder(String folded) {
        int from = 0;
        int to = folded.length();
        while (from < to && "[(<#-".indexOf(folded.charAt(from)) >= 0) {
            from++;
        }
        while (from < to && "])>.-".indexOf(folded.charAt(to - 1)) >= 0) {
            to--;
        }
        return PLACEHOLDERS.contains(folded.substring(from, to)) ? ABSENT : null;
    }

    private static @Nullable Spelling withDigits(String folded, int digits, int letters) {
        if (digits == folded.length()) {
            return digits(folded);
        }
        Spelling date = digits >= 3 ? date(DATE.matcher(folded)) : null;
        if (date != null || letters > 0) {
            return date;
        }
        Matcher number = NUMBER.matcher(folded);
        if (number.matches()) {
            String whole =
                    (number.group(1).equals("-") ? "-" : "") + number.group(2).replace(",", "");
            boolean hasFraction = number.group(3) != null && !number.group(3).isEmpty();
            return hasFraction || whole.startsWith("-")
                    ? new Spelling(Type.NUMBER, hasFraction ? whole + "." + number.group(3) : whole)
                    : digits(whole);
        }
        StringBuilder kept = new StringBuilder();
        for (char character : folded.replace("(0)", "").toCharArray()) {
            if (character >= '0' && character <= '9') {
                kept.append(character);
            } else if ("+-()./ ".indexOf(character) < 0) {
                return null;
            }
        }
        return kept.length() >= LEAST_PHONE_DIGITS ? digits(kept.toString()) : null;
    }

    private static Spelling digits(String digits) {
        int zeros = 0;
        int nines = 0;
        while (zeros < digits.length() - 1 && digits.charAt(zeros) == '0') {
            zeros++;
        }
        while (nines < digits.length() && digits.charAt(nines) == '9') {
            nines++;
        }
        String text = digits.substring(zeros);
        if (digits.length() >= 5 && (text.equals("0") || nines == digits.length())) {
            return ABSENT;
        }
        return new Spelling(text.length() >= LEAST_PHONE_DIGITS ? Type.DIGITS : Type.NUMBER, text);
    }

    /** With slashes the month comes first if it can, as in the United States. With dots or hyphens the day does. */
    private static @Nullable Spelling date(Matcher date) {
        if (!date.matches()) {
            return null;
        }
        String first = date.group(1);
        String second = date.group(3);
        boolean yearFirst = first.length() == 4 && !isName(first);
        String year = yearFirst ? first : date.group(4);
        int one = number(yearFirst ? second : first);
        int other = number(yearFirst ? date.group(4) : second);
        boolean named = isName(first) || isName(second);
        boolean monthFirst = yearFirst
                || (named
                        ? isName(first)
                        : other > 12 || (one <= 12 && date.group(2).equals("/")));
        int month = monthFirst ? one : other;
        int day = monthFirst ? other : one;
        if (year.length() == 2 && (named || date.group(2).equals("/"))) {
            year = (year.compareTo(FIRST_SHORT_YEAR) < 0 ? "20" : "19") + year;
        }
        if (year.length() != 4 || month < 1 || month > 12 || day < 1 || day > 31) {
            return null;
        }
        return new Spelling(
                yearFirst || named || day > 12 ? Type.DATE : Type.UNSURE_DATE,
                year + Integer.toString(10_000 + 100 * month + day).substring(1));
    }

    private static boolean isName(String part) {
        return part.charAt(0) > '9';
    }

    /** 0 for a name that is no month's. */
    private static int number(String part) {
        if (!isName(part)) {
            return Integer.parseInt(part);
        }
        return IntStream.rangeClosed(1, 12)
                .filter(month -> MONTHS.get(month - 1).startsWith(part))
                .findFirst()
                .orElse(0);
    }
}
