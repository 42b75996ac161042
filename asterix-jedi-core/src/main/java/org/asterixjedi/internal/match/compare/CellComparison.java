package org.asterixjedi.internal.match.compare;

import org.asterixjedi.internal.match.compare.FoundWords.Sum;
import org.asterixjedi.internal.match.value.Spelling;
import org.asterixjedi.internal.match.value.Word;

/** Compares two values of one field: by their words, by their letters, and by their distance. */
final class CellComparison {
    /** A value that only lacks words is more like another than one that has words of its own. */
    private static final double SHARE_OF_MORE_FOUND = 0.8;

    /** Two texts are alike but for a code if this much of the rest is found, and the code falls into a few words. */
    private static final double REST_FOUND = 0.8;

    private static final int MOST_WORDS_OF_CODE = 5;

    /** A variant has so many words of its own, such as a colour and a size. */
    private static final int MOST_WORDS_OF_VARIANT = 2;

    /** What is left of the likeness of any other two texts that each have a code of their own. */
    private static final double DESPITE_CODES = 0.85;

    /** A value is about e^3, or 20, times as likely to be a slip away from another as to equal it. */
    private static final double SLIPS_OF_A_VALUE = 3;

    /** A slip spoils a little more of a value than its one character. */
    private static final double CHARACTERS_OF_SLIP = 1.25;

    /** A shorter value with two slips is another value. */
    private static final int SHORTEST_WITH_TWO_SLIPS = 6;

    /** Two numbers are as alike as unequal ones can be if only one random pair in e^6, or 400, is as near. */
    private static final double RARITY_OF_NEAREST = 6;

    private static final double LIKENESS_OF_NEAREST = 0.9;

    /** A value that only a few rows have may be far rarer than its count can show. Its words then tell more. */
    private static final double NEARLY_RAREST = 1.5;

    private CellComparison() {}

    /** @param share that of the {@link Finding} */
    static Finding of(Schema schema, int number, Row.Cell one, Sum found, Row.Cell other, Sum otherFound, float share) {
        Field field = schema.field(number);
        Vocabulary vocabulary = schema.vocabulary();
        float ofOne = vocabulary.rarity(Vocabulary.keyOf(one));
        float ofOther = vocabulary.rarity(Vocabulary.keyOf(other));
        double amongRows = Math.min(ofOne, ofOther);
        double least = Math.min(Vocabulary.leastRarity(one), Vocabulary.leastRarity(other));
        double ofValue = Math.max(amongRows - field.absence(), least);
        double rarity = Math.min(found.rarity(), otherFound.rarity());
        if (one.value().mayBe(other.value())) {
            boolean isRare = amongRows >= vocabulary.rarest() - NEARLY_RAREST;
            return new Finding(
                    number, Finding.EQUAL, (float) (isRare ? Math.max(ofValue, rarity) : ofValue), share, false);
        }
        double likeness = SHARE_OF_MORE_FOUND * Math.max(found.share(), otherFound.share())
                + (1 - SHARE_OF_MORE_FOUND) * Math.min(found.share(), otherFound.share());
        boolean areTexts =
                one.value().type() == Spelling.Type.TEXT && other.value().type() == Spelling.Type.TEXT;
        boolean mayDiffer = areTexts
                && !FoundWords.isSlip(one.value().text(), ofOne, other.value().text(), ofOther);
        boolean isVariant = mayDiffer && hasOtherWord(found) && hasOtherWord(otherFound);
        if (isVariant && field.role() == Field.Role.DECISIVE) {
            return new Finding(number, Finding.OTHER_CODE, (float) rarity, share, true);
        }
        if (mayDiffer && found.otherCodeCount > 0 && otherFound.otherCodeCount > 0) {
            boolean onlyCodes = Math.min(found.shareButForCodes(), otherFound.shareButForCodes()) >= REST_FOUND
                    && Math.max(found.otherCodeCount, otherFound.otherCodeCount) <= MOST_WORDS_OF_CODE;
            return new Finding(
                    number,
                    onlyCodes ? Finding.OTHER_CODE : level(likeness * DESPITE_CODES),
                    (float) rarity,
                    share,
                    isVariant);
        }
        boolean isQuantity = field.isQuantity() && !areTexts;
        // A slip can make a text of a date, which then has spaces for its dashes.
        double byLetters = isQuantity
                ? byLetters(
                        one.value().text().replace(" ", ""),
                        other.value().text().replace(" ", ""),
                        1)
                : byLetters(one.value().text(), other.value().text(), 2);
        if (byLetters > 0) {
            likeness = Math.max(likeness, byLetters);
            rarity = Math.max(areTexts ? rarity : 0, Math.max(ofValue - SLIPS_OF_A_VALUE, least * byLetters));
        }
        if (isQuantity) {
            double chance =
                    field.chanceOfNearness(one.value().position(), other.value().position());
            double nearness = Math.min(ofValue, -StrictMath.log(chance));
            likeness = Math.max(likeness, Math.min(1, nearness / RARITY_OF_NEAREST) * LIKENESS_OF_NEAREST);
            rarity = Math.max(rarity, nearness);
        }
        return new Finding(
                number,
                isQuantity && byLetters > 0 ? Finding.OTHER_CODE : level(likeness),
                (float) rarity,
                share,
                isVariant);
    }

    private static boolean hasOtherWord(Sum found) {
        return found.otherWordCount > 0 && found.otherWordCount <= Math.min(MOST_WORDS_OF_VARIANT, found.wordCount / 2);
    }

    static float level(double likeness) {
        return (float) (Finding.ALIKE * Math.min(1, likeness));
    }

    /** A slip can split a word or join two, and so it shows best in the whole value. A sign is no slip. */
    private static double byLetters(String one, String other, int mostSlips) {
        int length = Math.max(one.length(), other.length());
        for (int slips = 1; slips <= (length < SHORTEST_WITH_TWO_SLIPS ? 1 : mostSlips); slips++) {
            if (one.startsWith("-") == other.startsWith("-") && Word.withinEdits(one, other, slips)) {
                return Math.max(0, 1 - CHARACTERS_OF_SLIP * slips / length);
            }
        }
        return 0;
    }
}
