package org.asterixjedi.internal.match.learn;

import java.util.List;
import org.asterixjedi.internal.match.compare.Finding;
import org.asterixjedi.internal.match.compare.Schema;

/**
 * Measures which fields go together. Street, town and postcode agree in the same pairs and differ in the same pairs, so they
 * are one piece of evidence and not three. Each field's weight is divided by the sum of its correlations with all fields.
 *
 * <p>All fields agree more in matches, which is no dependence. So it is measured among the matches, and among the others.
 */
final class Dependence {
    /** More than 1, as a correlation of levels understates how closely two fields go together. */
    private static final double EXPONENT = 1.3;

    private final Sums matches = new Sums();
    private final Sums others = new Sums();
    private final double[] present = new double[Schema.MOST_FIELDS];

    /** For each two fields, over the pairs that have both: their number, and the sums that a covariance takes. */
    private static final class Sums {
        final double[][] pairs = new double[Schema.MOST_FIELDS][Schema.MOST_FIELDS];
        final double[][] sums = new double[Schema.MOST_FIELDS][Schema.MOST_FIELDS];
        final double[][] squares = new double[Schema.MOST_FIELDS][Schema.MOST_FIELDS];
        final double[][] products = new double[Schema.MOST_FIELDS][Schema.MOST_FIELDS];

        void add(Finding one, Finding other, double weight) {
            pairs[one.field()][other.field()] += weight;
            sums[one.field()][other.field()] += weight * one.likeness();
            squares[one.field()][other.field()] += weight * one.likeness() * one.likeness();
            products[one.field()][other.field()] += weight * one.likeness() * other.likeness();
        }

        /** Like the next, it is not divided by the number of pairs. */
        double covariance(int field, int other) {
            return pairs[field][other] == 0
                    ? 0
                    : products[field][other] - sums[field][other] * sums[other][field] / pairs[field][other];
        }

        double variance(int field, int other) {
            return pairs[field][other] == 0
                    ? 0
                    : squares[field][other] - sums[field][other] * sums[field][other] / pairs[field][other];
        }
    }

    /** @param match the probability that it is one, at a first guess */
    void add(List<Finding> pair, double weight, double match) {
        for (Finding one : pair) {
            present[one.field()] += weight * one.share();
            for (Finding other : pair) {
                matches.add(one, other, weight * one.share() * other.share() * match);
                others.add(one, other, weight * one.share() * other.share() * (1 - match));
            }
        }
    }

    /** From 0 to 1. */
    double independence(int field) {
        double fields = 0;
        for (int other = Schema.ALL_WORDS + 1; other < present.length && present[field] > 0; other++) {
            double covariance = matches.covariance(field, other) + others.covariance(field, other);
            double correlation =
                    other == field ? 1 : covariance / Math.sqrt(variance(field, other) * variance(other, field));
            fields += (matches.pairs[field][other] + others.pairs[field][other])
                    / present[field]
                    * Math.max(0, correlation);
        }
        return StrictMath.pow(Math.max(1, fields), -EXPONENT);
    }

    /** With 1 added, so that a few pairs show no correlation. */
    private double variance(int field, int other) {
        return matches.variance(field, other) + others.variance(field, other) + 1;
    }
}
