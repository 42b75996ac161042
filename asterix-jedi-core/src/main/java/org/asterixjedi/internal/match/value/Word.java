package org.asterixjedi.internal.match.value;

import static org.asterixjedi.internal.tree.LabelHash.mix;

/**
 * A word of a value, and how alike it is to another.
 *
 * @param characters a bit for each character that it has, to rule out most other words at once
 */
public record Word(String text, int hash, long characters, int digits) {
    /** The likeness of a name and its initial, which says something only within one field. */
    public static final float INITIAL = 0.5f;

    /** Below this, a word is plainly another. */
    public static final float PLAINLY_ANOTHER = 0.45f;

    public static final float TYPO = 0.85f;
    private static final float TWO_TYPOS = 0.6f;
    private static final float ABBREVIATION = 0.7f;
    private static final float SAME_STEM = 0.55f;

    /** A slip in a long number seldom gives another one that is in use. In a short code it often does. */
    private static final float TYPO_IN_LONG_NUMBER = 0.65f;

    private static final float TYPO_IN_CODE = 0.3f;
    private static final int LONGEST_SHORT_CODE = 5;

    /** In a shorter word, one other letter makes another word. */
    private static final int SHORTEST_WITH_TYPO = 4;

    private static final Digits PHONES = new Digits();

    public static Word of(String text) {
        long characters = 0;
        int digits = 0;
        for (int at = 0; at < text.length(); at++) {
            char character = text.charAt(at);
            characters |= 1L << (character >= 'a' ? character - 'a' : character);
            digits += Texts.isDigit(character) ? 1 : 0;
        }
        return new Word(text, (int) hash(text, 0, text.length()), characters, digits);
    }

    /** Of a part of any text. */
    public static long hash(String text, int from, int to) {
        long hash = 0;
        for (int at = from; at < to; at++) {
            hash = (hash + text.charAt(at) + 1) * 0x9E3779B97F4A7C15L;
        }
        return mix(hash);
    }

    /** Whether it has a digit, as a house number or a model's name does. */
    public boolean isCode() {
        return digits > 0;
    }

    /** From 0 to 1, by a typo, an abbreviation, or a prefix to a phone number. The other is not equal to it. */
    public float likeness(Word other) {
        if (isCode() != other.isCode()) {
            return 0;
        }
        if (Math.min(Long.bitCount(characters & ~other.characters), Long.bitCount(other.characters & ~characters))
                > 1) {
            return isCode() ? 0 : byStem(text, other.text);
        }
        boolean isShorter = text.length() <= other.text.length();
        String shorter = isShorter ? text : other.text;
        String longer = isShorter ? other.text : text;
        if (!isCode()) {
            return ofLetters(shorter, longer);
        }
        if (shorter.length() < SHORTEST_WITH_TYPO || shorter.startsWith("-") != longer.startsWith("-")) {
            return 0;
        }
        boolean areNumbers = digits == text.length() && other.digits == other.text.length();
        if (areNumbers && PHONES.mayMean(shorter, longer)) {
            return 1;
        }
        // A year is a part of its date, and a model's name of the same with a letter for its colour.
        boolean isYear = shorter.length() == "yyyy".length() && longer.length() == "yyyymmdd".length();
        if (areNumbers ? isYear && longer.startsWith(shorter) : isPart(shorter, longer)) {
            return ABBREVIATION;
        }
        return !withinEdits(shorter, longer, 1)
                ? 0
                : areNumbers && shorter.length() > LONGEST_SHORT_CODE ? TYPO_IN_LONG_NUMBER : TYPO_IN_CODE;
    }

    private static float ofLetters(String shorter, String longer) {
        int length = shorter.length();
        if (length == 1) {
            return longer.startsWith(shorter) ? INITIAL : 0;
        }
        if (longer.length() >= SHORTEST_WITH_TYPO && withinEdits(shorter, longer, 1)) {
            return TYPO;
        }
        if (length > SHORTEST_WITH_TYPO) {
            return isPart(shorter, longer)
                    ? ABBREVIATION
                    : withinEdits(shorter, longer, 2) ? TWO_TYPOS : byStem(shorter, longer);
        }
        return longer.startsWith(shorter)
                ? (length == 2 ? INITIAL : ABBREVIATION)
                : isContraction(shorter, longer) ? INITIAL : 0;
    }

    /** Danyelle and Danyce start alike, and that start is half of either. */
    private static float byStem(String one, String other) {
        int stem = Math.max(SHORTEST_WITH_TYPO, (Math.max(one.length(), other.length()) + 1) / 2);
        return one.regionMatches(0, other, 0, stem) ? SAME_STEM : 0;
    }

    private static boolean isPart(String shorter, String longer) {
        return longer.startsWith(shorter) || longer.endsWith(shorter);
    }

    /** As Rd is of Road: it has the first letter, and some of the others in their order. */
    private static boolean isContraction(String shorter, String longer) {
        int at = shorter.charAt(0) == longer.charAt(0) ? 0 : -1;
        for (int letter = 1; letter < shorter.length() && at >= 0; letter++) {
            at = "aeiou".indexOf(shorter.charAt(letter)) < 0 ? longer.indexOf(shorter.charAt(letter), at + 1) : -1;
        }
        return at >= 0;
    }

    /** An edit changes, drops or adds a character, or swaps two neighbours (Damerau and Levenshtein). */
    public static boolean withinEdits(String one, String other, int edits) {
        return withinEdits(one, 0, other, 0, edits);
    }

    private static boolean withinEdits(String one, int from, String other, int otherFrom, int edits) {
        int at = from;
        int otherAt = otherFrom;
        if (Math.abs(one.length() - at - (other.length() - otherAt)) > edits) {
            return false;
        }
        while (at < one.length() && otherAt < other.length() && one.charAt(at) == other.charAt(otherAt)) {
            at++;
            otherAt++;
        }
        if (at == one.length() || otherAt == other.length()) {
            return true;
        }
        boolean swapped = at + 1 < one.length()
                && otherAt + 1 < other.length()
                && one.charAt(at) == other.charAt(otherAt + 1)
                && one.charAt(at + 1) == other.charAt(otherAt);
        return edits > 0
                && (withinEdits(one, at + 1, other, otherAt + 1, edits - 1)
                        || withinEdits(one, at + 1, other, otherAt, edits - 1)
                        || withinEdits(one, at, other, otherAt + 1, edits - 1)
                        || (swapped && withinEdits(one, at + 2, other, otherAt + 2, edits - 1)));
    }
}
