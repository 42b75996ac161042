package org.asterixjedi.internal.match.model;

import java.io.Serializable;

/**
 * Two rows that look alike are the same thing, or they are <i>relatives</i>, such as housemates or two sizes of a shirt, or
 * they are strangers who look alike by chance. A match has to be likelier than both of the others.
 *
 * @param againstRelatives the log odds of a match against their being relatives
 * @param againstChance the same against their being strangers
 */
public record Score(double againstRelatives, double againstChance) implements Serializable {
    /** Greater log odds count as these where odds are summed, so that the sums stay exact enough to subtract from. */
    public static final double SUREST = 20;

    private static final double PLAINLY_RELATIVES = -0.5;

    public static double probability(double logOdds) {
        return 1 / (1 + StrictMath.exp(-logOdds));
    }

    /** The log odds of a match against both. They are a little below the lower of the two. */
    public double odds() {
        return Math.min(againstRelatives, againstChance)
                - StrictMath.log1p(StrictMath.exp(-Math.abs(againstRelatives - againstChance)));
    }

    /** Whether the rows differ as two things do. Rows with gaps may share too little to match, and not contradict. */
    public boolean contradicts() {
        return againstRelatives < PLAINLY_RELATIVES;
    }
}
