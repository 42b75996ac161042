package org.asterixjedi.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The digits of a double as a person would write them. {@code Double.toString} changed in JDK 19, so it cannot serve. */
public final class Decimals {
    /** No two decimals of this many digits are the same normal double. */
    private static final int SAFE_DIGITS = 15;

    private static final double SAFE_LIMIT = 1e15;

    private Decimals() {}

    /** Rounds those digits half to even, so 2.675 goes to 2.68 although its double is a little less. */
    public static double round(double value, int decimals) {
        if (!Double.isFinite(value) || value == Math.rint(value)) {
            return value;
        }
        BigDecimal digits = of(value);
        return digits.scale() <= decimals
                ? value
                : digits.setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
    }

    /** A finite double rounded to 15, 16 or 17 digits, the fewest that read back as it, without trailing zeros. */
    public static BigDecimal of(double value) {
        double power = 1;
        for (int scale = 0; scale <= SAFE_DIGITS && Math.abs(value * power) < SAFE_LIMIT; scale++, power *= 10) {
            double digits = Math.rint(value * power);
            if (digits / power == value) {
                return BigDecimal.valueOf((long) digits, scale).stripTrailingZeros();
            }
        }
        BigDecimal exact = new BigDecimal(value);
        for (int digits = SAFE_DIGITS; ; digits++) {
            BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
            if (rounded.doubleValue() == value) {
                return rounded.stripTrailingZeros();
            }
        }
    }
}
