package org.asterixjedi.internal.match.learn;

import java.util.Arrays;
import org.asterixjedi.internal.match.compare.Field;
import org.asterixjedi.internal.match.compare.Finding;

/**
 * What is expected of a field before any pair is seen, by what it holds. Rows alone cannot tell a person who has moved from
 * a housemate: either pair shares half its fields. It takes knowing that an address changes, and that a first name does not.
 *
 * @param steepness in matches, each level of likeness is e^this times as common as the one below
 * @param replacement how many times as common again a wholly other value is
 * @param pliability the share of the expectation that the rows can overrule
 * @param otherCode the most that {@link Finding#OTHER_CODE} can add to the log odds, whatever the rows say
 */
record Expectation(double steepness, double replacement, double pliability, double otherCode) {
    /** Flat 1 is not Flat 2. In a description, though, the code may be that of an accessory. */
    private static final double AGAINST_IN_LINE = -4.5;

    private static final double AGAINST_IN_PROSE = -1.4;
    private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

    /** Another code is this many times as common in matches as an equal value. */
    private static final double OTHER_CODE_IN_MATCHES = 0.08;

    static Expectation of(Field field) {
        return switch (field.content()) {
            // These say which thing a row is.
            case NAME -> new Expectation(1.1, 1, 0.6, AGAINST_IN_LINE);
            case LINE -> new Expectation(1.05, 0.6, 0.1, AGAINST_IN_LINE);
            case DATE, PLACE -> new Expectation(1, 1, 0.5, UNBOUNDED);
            // These can be replaced, and the thing stays the same.
            case ADDRESS -> new Expectation(0.8, 2.5, 0.6, AGAINST_IN_LINE);
            case CODE, NUMBER -> new Expectation(0.7, 4.3, 0.65, UNBOUNDED);
            // Two people describe one thing in other words.
            case PROSE -> new Expectation(0.3, 1, 0.7, AGAINST_IN_PROSE);
            case ALL -> new Expectation(0.48, 1, 0.33, UNBOUNDED);
        };
    }

    /** The share of matches at each level. */
    double[] inMatches(boolean isAllWords) {
        double[] shares = rising(steepness);
        shares[0] *= replacement;
        shares[Finding.EQUAL] = isAllWords ? 0 : 1;
        shares[Finding.OTHER_CODE] = isAllWords ? 0 : OTHER_CODE_IN_MATCHES;
        return normalised(shares);
    }

    /** 1 for {@link Finding#ALIKE}, and for each level below that e^steepness times less. */
    static double[] rising(double steepness) {
        double[] shares = new double[Finding.LEVELS];
        Arrays.setAll(shares, level -> level > Finding.ALIKE ? 0 : StrictMath.exp(steepness * (level - Finding.ALIKE)));
        return shares;
    }

    static double[] normalised(double[] counts) {
        double sum = Arrays.stream(counts).sum();
        return Arrays.stream(counts).map(count -> count / sum).toArray();
    }
}
