package org.asterixjedi.internal.match.value;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Two coordinates with decimal points, as 51.45,5.4667. */
final class Places implements Kind {
    private static final Pattern PLACE =
            Pattern.compile("(?:point ?)?[(\\[]?(-?\\d+\\.\\d+)(?:[,;] ?| )(-?\\d+\\.\\d+)[)\\]]?");

    @Override
    public @Nullable String spell(String folded) {
        Matcher place = folded.indexOf('.') == folded.lastIndexOf('.') ? null : PLACE.matcher(folded);
        return place != null && place.matches() ? plain(place.group(1)) + "," + plain(place.group(2)) : null;
    }

    private static String plain(String number) {
        return new BigDecimal(number).stripTrailingZeros().toPlainString();
    }

    @Override
    public double[] position(String spelling) {
        return Stream.of(spelling.split(",")).mapToDouble(Double::parseDouble).toArray();
    }
}
