package org.asterixjedi.internal.match;

import java.util.Arrays;
import org.asterixjedi.internal.match.value.Spelling;

/** How alike two different words are, from 0 to 1: by a typo, an abbreviation, or a prefix to a phone number. */
final class WordLikeness {
    /** That of a name and its initial, which says something only in corresponding fields. */
    static final float INITIAL = 0.5f;

    private static final float TYPO = 0.8f;
    private static final float TWO_TYPOS = 0.6f;
    private static final float PART = 0.7f;
    private static final float TYPO_IN_LONG_NUMBER = 0.6f;
    private static final float TYPO_IN_CODE = 0.3f;
    private static final int DATE_DIGITS = 8;
    private static final int LONGEST_PHONE_PREFIX = 4;

    private byte[] shorter = new byte[0];
    private byte[] longer = shorter;
    private int shortFrom;
    private int shortTo;
    private int longFrom;
    private int longTo;

    /** A bit for each character. Two words are compared only if one of them has at most one bit that the other lacks. */
    static long characters(Profile profile, int word) {
        long bits = 0;
        for (int at = profile.textStarts[word]; at < profile.textStarts[word + 1]; at++) {
            byte character = profile.text[at];
            bits |= 1L << (character >= 'a' ? character - 'a' : character);
        }
        return bits;
    }

    float of(Profile a, int word, Profile b, int other) {
        if (a.length(word) > b.length(other)) {
            return of(b, other, a, word);
        }
        shorter = a.text;
        longer = b.text;
        shortFrom = a.textStarts[word];
        shortTo = a.textStarts[word + 1];
        longFrom = b.textStarts[other];
        longTo = b.textStarts[other + 1];
        int type = a.types[word];
        int otherType = b.types[other];
        if (type == Profile.LETTERS && otherType == Profile.LETTERS) {
            return ofLetters();
        }
        if (type == Profile.LETTERS || otherType == Profile.LETTERS) {
            return 0;
        }
        if (type == Profile.MIXED || otherType == Profile.MIXED) {
            return a.length(word) < 4 ? 0 : isPart() ? PART : withinEdits(1) ? TYPO_IN_CODE : 0;
        }
        return ofDigits(type == Profile.UNSURE_DATE || otherType == Profile.UNSURE_DATE);
    }

    private float ofLetters() {
        int length = shortTo - shortFrom;
        if (length == 1) {
            return shorter[shortFrom] == longer[longFrom] ? INITIAL : 0;
        }
        if (length >= 3 && longTo - longFrom >= 4 && withinEdits(1)) {
            return TYPO;
        }
        if (length >= 5 ? isPart() : standsAt(longFrom)) {
            return length == 2 ? INITIAL : PART;
        }
        return length >= 5 && withinEdits(2) ? TWO_TYPOS : 0;
    }

    private float ofDigits(boolean unsureDate) {
        int length = shortTo - shortFrom;
        int extra = longTo - longFrom - length;
        if (shorter[shortFrom] == '-' != (longer[longFrom] == '-')) {
            return 0;
        }
        if (length >= Spelling.LEAST_PHONE_DIGITS && extra <= LONGEST_PHONE_PREFIX && standsAt(longFrom + extra)) {
            return 1;
        }
        if (length == DATE_DIGITS && extra == 0 && hasDayAndMonthSwapped()) {
            return unsureDate ? 1 : TYPO_IN_LONG_NUMBER;
        }
        // A year, and a date in it.
        if (length == 4 && extra == 4 && standsAt(longFrom)) {
            return PART;
        }
        return length < 4 || !withinEdits(1) ? 0 : length > 5 ? TYPO_IN_LONG_NUMBER : TYPO_IN_CODE;
    }

    private boolean hasDayAndMonthSwapped() {
        return Arrays.equals(shorter, shortFrom, shortFrom + 4, longer, longFrom, longFrom + 4)
                && Arrays.equals(shorter, shortFrom + 4, shortFrom + 6, longer, longFrom + 6, longTo)
                && Arrays.equals(shorter, shortFrom + 6, shortTo, longer, longFrom + 4, longFrom + 6);
    }

    private boolean isPart() {
        return standsAt(longFrom) || standsAt(longTo - (shortTo - shortFrom));
    }

    private boolean standsAt(int at) {
        return Arrays.equals(shorter, shortFrom, shortTo, longer, at, at + shortTo - shortFrom);
    }

    private boolean withinEdits(int edits) {
        return withinEdits(shortFrom, longFrom, edits);
    }

    /** An edit changes, drops or adds a character, or swaps two neighbours (Damerau and Levenshtein). */
    private boolean withinEdits(int from, int otherFrom, int edits) {
        int at = from;
        int other = otherFrom;
        if (Math.abs(shortTo - at - (longTo - other)) > edits) {
            return false;
        }
        while (at < shortTo && other < longTo && shorter[at] == longer[other]) {
            at++;
            other++;
        }
        if (at == shortTo || other == longTo) {
            return true;
        }
        boolean swapped = at + 1 < shortTo
                && other + 1 < longTo
                && shorter[at] == longer[other + 1]
                && shorter[at + 1] == longer[other];
        return edits > 0
                && (withinEdits(at + 1, other + 1, edits - 1)
                        || withinEdits(at + 1, other, edits - 1)
                        || withinEdits(at, other + 1, edits - 1)
                        || (swapped && withinEdits(at + 2, other + 2, edits - 1)));
    }
}
