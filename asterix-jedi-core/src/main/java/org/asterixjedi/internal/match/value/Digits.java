package org.asterixjedi.internal.match.value;

import org.jspecify.annotations.Nullable;

/** A phone number or the like, as its digits without leading zeros. It has no nearness: the next number is a stranger's. */
final class Digits implements Kind {
    /** A phone number has at least this many, without its prefixes. */
    static final int LEAST = 7;

    private static final int LONGEST_PREFIX = 4;
    private static final int SHORTEST_FILLER = 5;

    @Override
    public @Nullable String spell(String folded) {
        String text = folded.replace("(0)", "");
        StringBuilder digits = new StringBuilder();
        for (int at = 0; at < text.length(); at++) {
            if (Texts.isDigit(text.charAt(at))) {
                digits.append(text.charAt(at));
            } else if ("+-()./ ".indexOf(text.charAt(at)) < 0) {
                return null;
            }
        }
        if (digits.length() < LEAST) {
            return null;
        }
        int zeros = 0;
        while (zeros < digits.length() && digits.charAt(zeros) == '0') {
            zeros++;
        }
        return isFiller(digits.toString()) ? "" : digits.substring(zeros);
    }

    /** What people type where a form insists on a number: 00000, or 999999999. */
    static boolean isFiller(String digits) {
        return digits.length() >= SHORTEST_FILLER
                && (digits.charAt(0) == '0' || digits.charAt(0) == '9')
                && digits.equals(digits.substring(0, 1).repeat(digits.length()));
    }

    @Override
    public boolean mayMean(String spelling, String other) {
        return spelling.length() >= LEAST
                && other.length() - spelling.length() <= LONGEST_PREFIX
                && other.endsWith(spelling)
                && Texts.digits(other) == other.length();
    }
}
