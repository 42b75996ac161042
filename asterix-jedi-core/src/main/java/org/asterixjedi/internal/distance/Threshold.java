package org.asterixjedi.internal.distance;

import java.io.Serializable;

/**
 * How close two documents must be, in the units of a measure: a distance below 3, or a similarity of at least 0.9. The
 * edit algorithms ask it how many edits that allows.
 *
 * <p>A limit of NaN rules nothing out here, and leaves the answer to the query's own comparison: AsterixDB ranks NaN
 * above all numbers. The exception is {@link #editsWithin}.
 */
public record Threshold(Kind kind, double limit) {
    /** A number of edits that no distance is within. */
    public static final int NO_MATCH = -1;

    /** More edits than any distance, and few enough for sums of thresholds and sizes to fit an int. */
    public static final int UNBOUNDED = 1 << 28;

    /** Covers the rounding in a similarity, which is a double. */
    private static final double ROUNDING = 1e-6;

    /**
     * What a plan knows of a threshold, whose limit may differ from row to row.
     *
     * @param strict whether a pair that lies on the limit is too far
     */
    public record Kind(Measure measure, boolean strict) implements Serializable {
        public static final Kind DISTANCE_AT_MOST = new Kind(Measure.DISTANCE, false);

        public Threshold at(double limit) {
            return new Threshold(this, limit);
        }
    }

    /** A {@linkplain Measure#rankKey rank key} that no match exceeds. */
    public double rankKey() {
        if (Double.isNaN(limit)) {
            return Double.POSITIVE_INFINITY;
        }
        if (kind.measure == Measure.OVERLAP && kind.strict) {
            // Unlike "at least 0", "above 0" asks for a shared word.
            return -Math.nextUp(limit);
        }
        return kind.measure == Measure.DISTANCE && kind.strict ? Math.ceil(limit) - 1 : kind.measure.rankKey(limit);
    }

    /** The edits that {@code jedi_within} allows, for which nothing is within NaN. */
    public static int editsWithin(double tau) {
        return Double.isNaN(tau) ? NO_MATCH : edits(tau);
    }

    /**
     * A distance that no match of a query exceeds, or {@link #NO_MATCH}.
     *
     * <p>For a similarity s: d ≤ (1 − s)(|q| + |doc|) and |doc| ≤ |q| + d, so d ≤ 2|q|(1 − s) / s.
     */
    public int mostEdits(int querySize) {
        return switch (kind.measure) {
            case DISTANCE -> edits(kind.strict ? Math.ceil(limit) - 1 : limit);
            case SIMILARITY ->
                limit > 0 ? edits(2.0 * querySize * (1 / limit - 1) * (1 + ROUNDING) + ROUNDING) : UNBOUNDED;
            case OVERLAP -> UNBOUNDED;
        };
    }

    /** The edits beyond which all distances of two documents compare alike with a limit, whatever the comparison. */
    public static int editsThatMatter(Measure measure, double limit, int size, int otherSize) {
        int edits = switch (measure) {
            case DISTANCE -> edits(limit);
            // One edit of slack covers the rounding.
            case SIMILARITY -> edits((1 - limit) * (size + otherSize) + 1);
            case OVERLAP -> UNBOUNDED;
        };
        return Math.max(0, edits);
    }

    private static int edits(double bound) {
        if (Double.isNaN(bound)) {
            return UNBOUNDED;
        }
        return bound < 0 ? NO_MATCH : (int) Math.min(bound, UNBOUNDED);
    }
}
