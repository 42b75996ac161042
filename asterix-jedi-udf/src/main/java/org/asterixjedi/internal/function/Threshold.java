package org.asterixjedi.internal.function;

import org.apache.asterix.om.types.ATypeTag;
import org.apache.hyracks.data.std.api.IValueReference;
import org.asterixjedi.internal.adm.AdmValues;

/** Reads the threshold {@code tau}, which may be any number. */
public final class Threshold {
    /** A negative threshold or NaN: no distance is within it. */
    public static final int MATCHES_NOTHING = -1;

    /** The value is not a number, so the predicate is unknown. NULL and MISSING give this too. */
    public static final int NOT_A_NUMBER = -2;

    /** Larger than any distance, and small enough for sums of thresholds and sizes to fit an int. */
    public static final int MATCHES_EVERYTHING = 1 << 28;

    private Threshold() {}

    /** The greatest distance within a tagged value, or one of this class's negative constants. */
    public static int read(IValueReference value) {
        ATypeTag tag = AdmValues.tagOf(value);
        if (!isNumber(tag)) {
            return NOT_A_NUMBER;
        }
        double tau = AdmValues.doubleAt(tag, value.getByteArray(), value.getStartOffset() + 1);
        return tau >= 0 ? (int) Math.min(tau, MATCHES_EVERYTHING) : MATCHES_NOTHING;
    }

    static boolean isNumber(ATypeTag tag) {
        return switch (tag) {
            case TINYINT, SMALLINT, INTEGER, BIGINT, FLOAT, DOUBLE -> true;
            default -> false;
        };
    }
}
