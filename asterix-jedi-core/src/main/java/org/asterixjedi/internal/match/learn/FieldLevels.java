package org.asterixjedi.internal.match.learn;

import java.util.Arrays;
import java.util.List;
import org.asterixjedi.internal.match.compare.Field;
import org.asterixjedi.internal.match.compare.Field.Content;
import org.asterixjedi.internal.match.compare.Finding;
import org.asterixjedi.internal.match.model.Weights;

/**
 * How often one field has each level of a {@link Finding} in matches, in relatives and in strangers. A level's weight is the
 * logarithm of how much more often matches have it, as in Fellegi and Sunter (1969).
 */
final class FieldLevels {
    /** An expectation is worth as much as this many pairs. */
    private static final double EXPECTED_PAIRS = 8;

    private static final double[] USUAL_IN_STRANGERS = {0.8, 0.06, 0.04, 0.03, 0.02, 0.04, 0.01};

    /** If this share of the random pairs agree, most rows may be one thing, and those pairs no strangers. */
    private static final double MOST_STRANGERS = 0.7;

    /** A relative is expected to share a field as a match would, to have a value that is partly the same, or any other. */
    private static final double SHARED_BY_RELATIVES = 0.57;

    private static final double PARTLY_SHARED_BY_RELATIVES = 0.12;
    private static final double[] USUAL_IF_PARTLY_SHARED = {0, 0.3, 0.3, 0.15, 0, 0, 0.25};

    /** They share a date less often: of the people at one address, only twins were born on one day. */
    private static final double DATE_SHARED_BY_RELATIVES = 0.3;

    /** Among relatives, each level of the likeness of all words is e^this times as common as the one below. */
    private static final double STEEPNESS_OF_RELATIVES = -0.3;

    private static final double PLIABILITY_OF_RELATIVES = 0.65;

    /** A row has at most one link, which tells matches from relatives. So the odds of the pliability are this much higher. */
    private static final double PLIABLE_IN_LINKS = 2.7;

    /** Another name or place is at most so many times as common as expected, or housemates would come to be matches. */
    private static final double MOST_OTHER_NAMES = 9.5;

    private static final double MOST_OTHER_NAMES_IN_LINKS = 6.5;

    /** The same in groups for a name that is at most half alike, as two albums of one band are. */
    private static final double MOST_HALF_NAMES = 2;

    /** Mixing what is seen with what is expected flattens the weights, and this makes up for it. */
    private static final double SHARPNESS = 1.15;

    /** What a difference takes in a field that decides. No other fields make up for it. */
    private static final double DECISIVE = -15;

    /** Against chance, each level of the likeness of all words adds this much, from the level below alike. */
    private static final double LEVEL_OF_ALL_WORDS = 0.65;

    /** An exponent: strangers agree in two fields that go together less often than relatives do. */
    private static final double DEPENDENCE_IN_STRANGERS = 0.65;

    /** How much of a rarity counts, in a field and in words that have no field to be compared with. */
    private static final double PER_RARITY = 0.9;

    private static final double PER_UNPLACED_RARITY = 0.4;

    /** Long texts in a small vocabulary share many words. A level that this share of strangers reach is no rarer than that. */
    private static final double COMMON_LEVEL = 0.1;

    /** Each is counted by its caller. */
    final double[] ofStrangers = new double[Finding.LEVELS];

    final double[] ofMatches = new double[Finding.LEVELS];
    final double[] ofRelatives = new double[Finding.LEVELS];

    /** From 0 to 1: what is left of its weight, as other fields tell the same. */
    double independence = 1;

    boolean isCompared;

    private final Field field;
    private final boolean isAllWords;
    private final boolean isName;
    private final boolean links;
    private final Expectation expectation;
    private final double[] expected;

    /** @param isLoose whether it is compared with other fields that only sometimes hold the same */
    FieldLevels(Field field, boolean links, boolean isLoose) {
        isName = List.of(Content.NAME, Content.LINE, Content.PLACE).contains(field.content()) && !(links && isLoose);
        this.field = field;
        this.links = links;
        isAllWords = field.content() == Content.ALL;
        expectation = Expectation.of(field);
        expected = expectation.inMatches(isAllWords);
    }

    Weights.OfField weights() {
        double[] seen = mixed(ofStrangers, USUAL_IN_STRANGERS, 1);
        boolean mostAgree =
                Arrays.stream(seen, Finding.ALIKE - 1, Finding.LEVELS).sum() > MOST_STRANGERS;
        double[] strangers = mostAgree && field.content() != Content.PROSE ? USUAL_IN_STRANGERS : seen;
        double[] matches = inMatches();
        // Where most rows have one date, a slip in it must not come to stand for a relative.
        double shared = field.content() == Content.DATE && !mostAgree ? DATE_SHARED_BY_RELATIVES : SHARED_BY_RELATIVES;
        double[] relatives =
                mixed(ofRelatives, expectedInRelatives(matches, strangers, shared), PLIABILITY_OF_RELATIVES);
        double[] againstRelatives = logRatios(matches, relatives);
        double[] againstChance = new double[Finding.LEVELS];
        double againstChanceShare = StrictMath.pow(independence, DEPENDENCE_IN_STRANGERS);
        for (int level = 0; level < Finding.LEVELS; level++) {
            againstRelatives[level] *= SHARPNESS * (isAllWords ? 1 : independence);
            if (field.role() == Field.Role.DECISIVE && decides(level)) {
                againstRelatives[level] = DECISIVE;
            }
            // How often strangers reach a higher level depends on the very value, and is its rarity.
            againstChance[level] = isAllWords
                    ? LEVEL_OF_ALL_WORDS * (level - (Finding.ALIKE - 1))
                    : againstChanceShare * StrictMath.log(matches[level] / (level == 0 ? strangers[0] : 1));
        }
        againstRelatives[Finding.OTHER_CODE] = Math.min(againstRelatives[Finding.OTHER_CODE], expectation.otherCode());
        double perRarity = isAllWords ? PER_UNPLACED_RARITY : againstChanceShare * PER_RARITY;
        return new Weights.OfField(againstRelatives, againstChance, perRarity, mostRarity(), isCompared);
    }

    private boolean decides(int level) {
        return field.isText() ? level < Finding.HALF_ALIKE || level == Finding.OTHER_CODE : level != Finding.EQUAL;
    }

    private double[] inMatches() {
        double odds = expectation.pliability() / (1 - expectation.pliability()) * (links ? PLIABLE_IN_LINKS : 1);
        double[] shares = mixed(ofMatches, expected, odds / (1 + odds));
        if (isName) {
            shares[0] = Math.min(shares[0], (links ? MOST_OTHER_NAMES_IN_LINKS : MOST_OTHER_NAMES) * expected[0]);
            for (int level = 1; level <= Finding.HALF_ALIKE && !links; level++) {
                shares[level] = Math.min(shares[level], MOST_HALF_NAMES * expected[level]);
            }
        }
        return shares;
    }

    private double[] expectedInRelatives(double[] matches, double[] strangers, double shared) {
        double[] shares = new double[Finding.LEVELS];
        Arrays.setAll(
                shares,
                level -> shared * matches[level]
                        + PARTLY_SHARED_BY_RELATIVES * USUAL_IF_PARTLY_SHARED[level]
                        + (1 - shared - PARTLY_SHARED_BY_RELATIVES) * strangers[level]);
        return isAllWords ? Expectation.normalised(Expectation.rising(STEEPNESS_OF_RELATIVES)) : shares;
    }

    private static double[] mixed(double[] counts, double[] expected, double pliability) {
        double pairs = Arrays.stream(counts).sum() + EXPECTED_PAIRS;
        double[] shares = new double[Finding.LEVELS];
        Arrays.setAll(
                shares,
                level -> pliability * (counts[level] + EXPECTED_PAIRS * expected[level]) / pairs
                        + (1 - pliability) * expected[level]);
        return shares;
    }

    /** A higher level never weighs less: neighbours that are out of order are pooled (isotonic regression). */
    private double[] logRatios(double[] matches, double[] relatives) {
        double[] ratios = new double[Finding.LEVELS];
        int highest = isAllWords ? Finding.ALIKE : Finding.EQUAL;
        for (int from = 0, to = 0; from <= highest; from = to + 1) {
            double least = Double.POSITIVE_INFINITY;
            double inMatches = 0;
            double inRelatives = 0;
            for (int level = from; level <= highest; level++) {
                inMatches += matches[level];
                inRelatives += relatives[level];
                if (inMatches / inRelatives <= least) {
                    least = inMatches / inRelatives;
                    to = level;
                }
            }
            Arrays.fill(ratios, from, to + 1, StrictMath.log(least));
        }
        int code = Finding.OTHER_CODE;
        ratios[code] =
                isAllWords ? 0 : Math.min(ratios[Finding.ALIKE], StrictMath.log(matches[code] / relatives[code]));
        return ratios;
    }

    private double[] mostRarity() {
        double[] most = new double[Finding.LEVELS];
        double all = Arrays.stream(ofStrangers).sum() + Survey.UNSEEN_ROWS;
        Arrays.setAll(most, level -> {
            int from = level == Finding.OTHER_CODE ? Finding.ALIKE - 1 : level;
            double share = Arrays.stream(ofStrangers, from, Finding.LEVELS).sum() / all;
            boolean isBounded = field.content() == Content.PROSE && level != Finding.EQUAL && share >= COMMON_LEVEL;
            return isBounded ? -StrictMath.log(share) : Double.MAX_VALUE;
        });
        return most;
    }
}
