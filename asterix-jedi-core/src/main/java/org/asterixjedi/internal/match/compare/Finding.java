package org.asterixjedi.internal.match.compare;

/**
 * What the comparison of two rows has found in one field.
 *
 * @param level from 0, where the values have nothing in common, to {@link #ALIKE}, with fractions; or one of the two
 *     levels above that
 * @param rarity that of what the values share
 * @param share 1, or less where several findings tell of the same values
 * @param isVariant whether two texts are alike but for a word or a code, as "shirt, red" and "shirt, blue" are
 */
public record Finding(int field, float level, float rarity, float share, boolean isVariant) {
    public static final int HALF_ALIKE = 2;

    /** All words are found, though not letter for letter; or numbers are very near. */
    public static final int ALIKE = 4;

    public static final int EQUAL = 5;

    /** The values are alike but for a code, as Flat 1 and Flat 2 are; or they are numbers that differ in one digit. */
    public static final int OTHER_CODE = 6;

    public static final int LEVELS = 7;

    /** The value for its level, from a table with one for each whole level. */
    public double in(double[] byLevel) {
        int below = (int) level;
        return below == level
                ? byLevel[below]
                : byLevel[below] + (level - below) * (byLevel[below + 1] - byLevel[below]);
    }

    /** Adds to the counts of the whole levels beside its own. */
    public void count(double amount, double[] byLevel) {
        int below = (int) level;
        byLevel[below] += amount * share * (1 - level + below);
        byLevel[Math.min(below + 1, LEVELS - 1)] += amount * share * (level - below);
    }

    /** Whether the values differ by more than a slip, or a word that one lacks. */
    public boolean isPlainlyAnother() {
        return isVariant || level < HALF_ALIKE || level == OTHER_CODE;
    }

    /** From 0 to 1. */
    public double likeness() {
        return likeness(level);
    }

    public static double likeness(float level) {
        return level == OTHER_CODE ? 0.5 : Math.min(1, level / ALIKE);
    }
}
