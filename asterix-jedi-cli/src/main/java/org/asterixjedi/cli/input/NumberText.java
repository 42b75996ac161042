package org.asterixjedi.cli.input;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** Shows a number by one section of a {@link CellFormat}, such as {@code #,##0.00} or {@code (000) 000-0000}. */
final class NumberText {
    private static final int MOST_DECIMALS = 20;

    private NumberText() {}

    /** With all its digits, where a narrow column in Excel would show 4.00638E+12 for a product code. */
    static String general(BigDecimal number) {
        BigDecimal bare = number.stripTrailingZeros();
        return Math.abs(bare.precision() - bare.scale()) > 20 ? bare.toString() : bare.toPlainString();
    }

    /** The number is not negative. */
    static String of(BigDecimal number, List<String> tokens) {
        int[] places = places(tokens);

        if (places.length == 0) {
            return fill(tokens, "").replaceFirst("(?i)General", general(number));
        }
        if (isFraction(tokens)) {
            return fraction(number, tokens, tokens.indexOf("/"));
        }
        int mark = exponentMark(tokens);
        if (mark > 0) {
            return scientific(number, tokens, mark);
        }
        BigDecimal scaled = scaled(number, tokens, places[places.length - 1]);
        int point = tokens.contains(".") ? tokens.indexOf(".") : tokens.size();
        List<String> after = tokens.subList(point, tokens.size());
        String digits =
                scaled.setScale(places(after).length, RoundingMode.HALF_UP).toPlainString();
        String whole = StringUtils.stripStart(StringUtils.substringBefore(digits, '.'), "0");
        String decimals = StringUtils.stripEnd(StringUtils.substringAfter(digits, '.'), "0");
        return whole(tokens.subList(0, point), whole) + fill(after, decimals);
    }

    /** The tokens, with more decimal places if the number needs them. Null if they hide it in another way. */
    static @Nullable List<String> withAllDigits(BigDecimal number, List<String> tokens) {
        int[] places = places(tokens);
        if (places.length == 0) {
            return number.signum() == 0 || tokens.stream().anyMatch("General"::equalsIgnoreCase) ? tokens : null;
        }
        if (isFraction(tokens)) {
            int denominator = NumberUtils.toInt(StringUtils.substringAfter(of(number, tokens), '/'), 1);
            return miss(number.doubleValue(), denominator) < 1e-12 ? tokens : null;
        }
        if (exponentMark(tokens) > 0) {
            String digits = StringUtils.getDigits(StringUtils.substringBeforeLast(of(number, tokens), "E"));
            return digits.contains(number.stripTrailingZeros().unscaledValue().toString()) ? tokens : null;
        }
        int last = places[places.length - 1];
        int point = tokens.indexOf(".");
        int missing = scaled(number, tokens, last).stripTrailingZeros().scale()
                - (point < 0 ? 0 : places(tokens.subList(point, tokens.size())).length);
        if (missing <= 0) {
            return tokens;
        }
        List<String> longer = new ArrayList<>(tokens);
        longer.add(Math.max(last, point) + 1, (point < 0 ? "." : "") + "0".repeat(missing));
        return missing > MOST_DECIMALS ? null : longer;
    }

    /** A percent sign multiplies by a hundred, and each comma after the last digit divides by a thousand. */
    private static BigDecimal scaled(BigDecimal number, List<String> tokens, int lastPlace) {
        int thousands = Collections.frequency(tokens.subList(lastPlace, tokens.size()), ",");
        return number.scaleByPowerOfTen(2 * Collections.frequency(tokens, "%") - 3 * thousands);
    }

    private static boolean isFraction(List<String> tokens) {
        int slash = tokens.indexOf("/");
        return slash > 0
                && isPlace(tokens.get(slash - 1))
                && tokens.subList(0, slash).contains("?");
    }

    private static int exponentMark(List<String> tokens) {
        return Math.max(tokens.indexOf("E+"), Math.max(tokens.indexOf("E-"), tokens.indexOf("e+")));
    }

    /** Fills the places from the right. The first takes all the digits that are left. */
    private static String whole(List<String> tokens, String digits) {
        int[] places = places(tokens);
        if (places.length == 0) {
            return fill(tokens, "") + digits;
        }
        boolean grouped = tokens.subList(places[0], places[places.length - 1]).contains(",");
        StringBuilder text = new StringBuilder();
        int written = 0;
        for (int at = tokens.size() - 1; at >= 0; at--) {
            String token = tokens.get(at);
            if (!isPlace(token)) {
                text.insert(0, token.equals(",") ? "" : CellFormat.literal(token));
            } else if (written < digits.length() || token.equals("0")) {
                do {
                    text.insert(0, grouped && written > 0 && written % 3 == 0 ? "," : "");
                    text.insert(0, ++written <= digits.length() ? digits.charAt(digits.length() - written) : '0');
                } while (at == places[0] && written < digits.length());
            }
        }
        return text.toString();
    }

    /** Fills the places from the left. */
    private static String fill(List<String> tokens, String digits) {
        StringBuilder text = new StringBuilder();
        int written = 0;
        for (String token : tokens) {
            if (isPlace(token)) {
                text.append(written < digits.length() ? digits.charAt(written++) : token.equals("0") ? "0" : "");
            } else if (!token.equals(",")) {
                text.append(CellFormat.literal(token));
            }
        }
        return text.toString();
    }

    /** With {@code ##0.0E+0}, the exponent is a multiple of three. */
    private static String scientific(BigDecimal number, List<String> tokens, int mark) {
        int point = tokens.contains(".") ? Math.min(tokens.indexOf("."), mark) : mark;
        int step = Math.max(1, places(tokens.subList(0, point)).length);
        int decimals = places(tokens.subList(point, mark)).length;
        int exponent = number.signum() == 0 ? 0 : Math.floorDiv(number.precision() - number.scale() - 1, step) * step;
        BigDecimal rounded = number.scaleByPowerOfTen(-exponent).setScale(decimals, RoundingMode.HALF_UP);
        exponent += rounded.precision() - rounded.scale() > step ? step : 0;
        return of(number.scaleByPowerOfTen(-exponent), tokens.subList(0, mark))
                + (exponent < 0 ? "E-" : tokens.get(mark).endsWith("+") ? "E+" : "E")
                + whole(tokens.subList(mark + 1, tokens.size()), Integer.toString(Math.abs(exponent)));
    }

    /** {@code # ??/??} shows the nearest fraction with two digits below the line, and {@code # ?/8} shows eighths. */
    private static String fraction(BigDecimal number, List<String> tokens, int slash) {
        String below = String.join("", tokens.subList(slash + 1, tokens.size())).replaceFirst("(?s)[^\\d?#].*", "");
        boolean isFixed = below.matches("[1-9]\\d{0,5}");
        int[] places = places(tokens.subList(0, slash));
        long whole = places.length < slash - places[0] ? number.longValue() : 0;
        double rest = number.doubleValue() - whole;
        int best = isFixed ? Integer.parseInt(below) : 1;
        for (int other = 2; !isFixed && other < Math.pow(10, Math.min(4, below.length())); other++) {
            best = miss(rest, other) < miss(rest, best) - 1e-12 ? other : best;
        }
        long above = Math.round(rest * best);
        return above % best == 0
                ? Long.toString(whole + above / best)
                : (whole == 0 ? "" : whole + " ") + above + "/" + best;
    }

    private static double miss(double value, int denominator) {
        return Math.abs(Math.rint(value * denominator) / denominator - value);
    }

    private static int[] places(List<String> tokens) {
        return IntStream.range(0, tokens.size())
                .filter(at -> isPlace(tokens.get(at)))
                .toArray();
    }

    private static boolean isPlace(String token) {
        return token.equals("0") || token.equals("#") || token.equals("?");
    }
}
