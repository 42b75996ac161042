package org.asterixjedi.index.runtime;

import org.apache.hyracks.data.std.api.IValueReference;
import org.asterixjedi.internal.adm.AdmValues;
import org.asterixjedi.internal.function.Threshold;
import org.asterixjedi.internal.jsim.JsimProbe;

/** The ways in which a predicate limits the distance, and the τ that each implies. */
public enum LimitKind {
    /** {@code jedi_within}, {@code <=} and {@code =}. */
    AT_MOST,
    /** {@code <}. */
    BELOW,
    /** {@code jedi_similarity} at or above the limit. */
    SIMILARITY;

    /** No document can match. */
    public static final int NO_MATCH = Threshold.MATCHES_NOTHING;

    /** Covers the rounding in a similarity, which is a double. */
    private static final double ROUNDING = 1e-6;

    /** A tagged value as a limit: NaN unless it is a number. */
    public static double read(IValueReference value) {
        return Threshold.read(value) == Threshold.NOT_A_NUMBER
                ? Double.NaN
                : AdmValues.doubleAt(AdmValues.tagOf(value), value.getByteArray(), value.getStartOffset() + 1);
    }

    /**
     * A distance that no match exceeds. NaN gives no bound, as AsterixDB's comparisons rank it above all numbers.
     *
     * <p>For a similarity s: d ≤ (1 − s)(|q| + |doc|) and |doc| ≤ |q| + d, so d ≤ 2|q|(1 − s) / s.
     */
    public int tau(double limit, int querySize) {
        double bound = switch (this) {
            case AT_MOST -> Math.floor(limit);
            case BELOW -> Math.ceil(limit) - 1;
            case SIMILARITY ->
                limit > 0
                        ? Math.floor(2.0 * querySize * (1 / limit - 1) * (1 + ROUNDING) + ROUNDING)
                        : Double.POSITIVE_INFINITY;
        };
        return Double.isNaN(bound)
                ? JsimProbe.UNBOUNDED
                : (int) Math.max(NO_MATCH, Math.min(bound, JsimProbe.UNBOUNDED));
    }
}
