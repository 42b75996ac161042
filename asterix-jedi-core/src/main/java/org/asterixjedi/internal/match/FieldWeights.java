package org.asterixjedi.internal.match;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What each level of each field says, learned from the collection itself: the log of how much more often matches have it
 * than other pairs do. This is the model of Fellegi and Sunter (1969), with probabilities in the place of labels.
 */
final class FieldWeights {
    private static final int CELLS = Fields.COUNT * Pair.LEVELS;
    private static final double UNIT = Fields.TALLY_UNIT;

    /** A tally counts the levels among matches, among the other candidates and among random pairs, and then the matches. */
    private static final int MATCHES = 0;

    private static final int OTHERS = CELLS;
    private static final int RANDOM = 2 * CELLS;
    private static final int MATCH_COUNT = 3 * CELLS;

    /** What is expected of the levels before any pair is seen, and how many pairs that is worth. */
    private static final double[] USUAL_IN_MATCHES = {0.08, 0.04, 0.06, 0.08, 0.08, 0.16, 0.5};

    private static final double[] USUAL_AT_RANDOM = {0.8, 0.06, 0.04, 0.03, 0.02, 0.02, 0.03};
    private static final double PRIOR_MATCHES = 6;
    private static final double PRIOR_OTHERS = 20;

    /** Pairs whose names differ are seldom found, so the counts would call that impossible. This share of the usual levels stays. */
    private static final double SHARE_OF_USUAL = 0.15;

    /** How far the rarity of the very value takes the place of its field's usual chance to agree. */
    private static final double SHARE_OF_RARITY = 0.25;

    private final double[] logInMatches = new double[CELLS];
    private final double[] logInOthers = new double[CELLS];
    private final double[] logAtRandom = new double[CELLS];
    private final double[] seen = new double[Fields.COUNT];
    private final double priorOdds;

    /** Takes the sum of all partitions' tallies, and the number of all pairs of rows. */
    FieldWeights(long[] tally, double pairs) {
        priorOdds = StrictMath.log((tally[MATCH_COUNT] / UNIT + 0.5) / (pairs + 1));
        for (int field = 0; field < Fields.COUNT; field++) {
            int first = field * Pair.LEVELS;
            double[] atRandom = shares(tally, RANDOM + first, USUAL_AT_RANDOM, PRIOR_OTHERS);
            double[] inMatches = shares(tally, MATCHES + first, USUAL_IN_MATCHES, PRIOR_MATCHES);
            double[] inOthers = shares(tally, OTHERS + first, atRandom, PRIOR_OTHERS);
            for (int level = 0; level < Pair.LEVELS; level++) {
                logAtRandom[first + level] = StrictMath.log(atRandom[level]);
                logInMatches[first + level] = StrictMath.log(
                        (1 - SHARE_OF_USUAL) * inMatches[level] + SHARE_OF_USUAL * USUAL_IN_MATCHES[level]);
                logInOthers[first + level] = StrictMath.log(inOthers[level]);
                seen[field] += tally[MATCHES + first + level] + tally[OTHERS + first + level];
            }
        }
    }

    private static double[] shares(long[] tally, int from, double[] usual, double priorPairs) {
        double total = Arrays.stream(tally, from, from + Pair.LEVELS).sum() / UNIT + priorPairs;
        double[] shares = new double[Pair.LEVELS];
        Arrays.setAll(shares, level -> (tally[from + level] / UNIT + priorPairs * usual[level]) / total);
        return shares;
    }

    static long[] newTally() {
        return new long[MATCH_COUNT + 1];
    }

    static void tallyRandom(Pair pair, long[] tally) {
        for (int at = 0; at < pair.levelCount; at++) {
            tally[RANDOM + cell(pair, at)] += (long) UNIT;
        }
    }

    static void tally(Pair pair, double probability, long[] tally) {
        long match = (long) (probability * UNIT);
        tally[MATCH_COUNT] += match;
        for (int at = 0; at < pair.levelCount; at++) {
            tally[MATCHES + cell(pair, at)] += match;
            tally[OTHERS + cell(pair, at)] += (long) UNIT - match;
        }
    }

    /** The log odds of a match, if the fields were independent. */
    double odds(Pair pair) {
        double odds = priorOdds;
        for (int at = 0; at < pair.levelCount; at++) {
            double byChance = logAtRandom[cell(pair, at)];
            double rarityShare =
                    pair.level(at) == Pair.EQUAL ? SHARE_OF_RARITY : pair.level(at) > 1 ? SHARE_OF_RARITY / 2 : 0;
            // Each field is there twice, once for each document.
            odds += (logInMatches[cell(pair, at)] - (1 - rarityShare) * byChance + rarityShare * pair.rarity(at)) / 2;
        }
        return odds;
    }

    /** How much more the pair is like a match than like the other candidates, which are alike too. */
    double contrast(Pair pair) {
        double sum = 0;
        for (int at = 0; at < pair.levelCount; at++) {
            sum += contrast(pair, at);
        }
        return sum;
    }

    /** One field's part of that. Fields are far from independent, so many count for less than their sum. */
    double contrast(Pair pair, int at) {
        return (logInMatches[cell(pair, at)] - logInOthers[cell(pair, at)]) / Math.sqrt(2.0 * pair.levelCount);
    }

    List<MatchResults.Trust> trust(Fields fields) {
        return IntStream.range(0, Fields.COUNT)
                .filter(field -> seen[field] > 0)
                .mapToObj(field -> new MatchResults.Trust(
                        fields.name(field), field >= Fields.PER_SIDE, weight(field, Pair.EQUAL), weight(field, 0)))
                .sorted(Comparator.comparingDouble(field -> field.ifDifferent() - field.ifEqual()))
                .toList();
    }

    private double weight(int field, int level) {
        return logInMatches[field * Pair.LEVELS + level] - logAtRandom[field * Pair.LEVELS + level];
    }

    private static int cell(Pair pair, int at) {
        return pair.field(at) * Pair.LEVELS + pair.level(at);
    }
}
