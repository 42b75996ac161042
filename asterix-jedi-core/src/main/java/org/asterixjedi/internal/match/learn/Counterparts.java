package org.asterixjedi.internal.match.learn;

import java.util.Arrays;
import org.asterixjedi.internal.match.compare.Comparison;
import org.asterixjedi.internal.match.compare.Schema;

/**
 * Learns which fields stand for each other, as /name does for /first and /last. A field goes with those in which the
 * nearest rows most often have its words.
 */
final class Counterparts {
    /** Two fields go together if this share of one's words is in the other, and half as much as in any third. */
    private static final double LEAST_SHARE = 0.15;

    private static final double LEAST_SHARE_OF_BEST = 0.5;

    /** With this share in another field, it is that field under another name. */
    private static final double RENAMED = 0.55;

    /** One poor pair is too little to go by, so the counts start with this much of a pair that shares nothing. */
    private static final double UNSEEN_PAIRS = 0.5;

    private final double[][] seen = new double[Schema.MOST_FIELDS][Schema.MOST_FIELDS];
    private final double[][] found = new double[Schema.MOST_FIELDS][Schema.MOST_FIELDS];

    /** Takes a row and its nearest, which teach the more the more alike they are. */
    void add(Comparison pair) {
        double likeness = pair.likeness();
        pair.place((field, other, share) -> {
            seen[field][other] += likeness * likeness;
            found[field][other] += likeness * likeness * share;
        });
    }

    private double[] shares(int field) {
        double[] shares = new double[Schema.MOST_FIELDS];
        Arrays.setAll(shares, other -> found[field][other] / (seen[field][other] + UNSEEN_PAIRS));
        return shares;
    }

    private double bestShare(int field) {
        return Arrays.stream(shares(field)).max().orElse(0);
    }

    /** For each field, a bit for each of its counterparts. */
    long[] bits() {
        long[] bits = new long[Schema.MOST_FIELDS];
        for (int field = Schema.RARE_FIELDS + 1; field < bits.length; field++) {
            double[] shares = shares(field);
            double least = Math.max(LEAST_SHARE, LEAST_SHARE_OF_BEST * bestShare(field));
            for (int other = Schema.RARE_FIELDS + 1; other < bits.length; other++) {
                if (shares[other] >= least) {
                    bits[field] |= 1L << other;
                    bits[other] |= 1L << field;
                }
            }
        }
        return bits;
    }

    /** Whether a field's counterparts only sometimes hold the same, as a film's director and its writer do. */
    boolean areLoose(int field) {
        return bestShare(field) < RENAMED;
    }
}
