package org.asterixjedi.internal.match.value;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A number with its sign, and without spare zeros: -120.5. A long whole one is left to {@link Digits}. */
final class Numbers implements Kind {
    private static final Pattern NUMBER =
            Pattern.compile("([-+]?)[$€£]?0*(\\d+|\\d{1,3}(?:,\\d{3})+)(?:\\.(\\d*?)0*)?");

    @Override
    public @Nullable String spell(String folded) {
        Matcher number = folded.indexOf('-', 1) < 0 && folded.indexOf(' ') < 0 ? NUMBER.matcher(folded) : null;
        if (number == null || !number.matches()) {
            return null;
        }
        String whole =
                (number.group(1).equals("-") ? "-" : "") + number.group(2).replace(",", "");
        if (number.group(3) != null && !number.group(3).isEmpty()) {
            return whole + "." + number.group(3);
        }
        boolean isPlain = Texts.digits(folded) == folded.length();
        if (isPlain && whole.length() >= Digits.LEAST) {
            return null;
        }
        return Digits.isFiller(isPlain ? folded : whole) ? "" : whole;
    }

    @Override
    public double[] position(String spelling) {
        return new double[] {Double.parseDouble(spelling)};
    }
}
