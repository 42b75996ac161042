package org.asterixjedi.cli.input;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.BiConsumer;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.internal.tree.JsonChecks;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/** A parser of one document that refuses what the document's {@link Destination} could not hold exactly. */
final class CheckedParser extends JsonParserDelegate {
    /** A double holds any decimal of 15 digits, in its normal range. */
    private static final int SAFE_DIGITS = 15;

    private final Destination destination;
    private final BiConsumer<JsonLocation, String> onRounding;
    private int levels;
    private int nodes;

    /** {@code onRounding} is told of each decimal that a double cannot hold. */
    CheckedParser(JsonParser parser, Destination destination, BiConsumer<JsonLocation, String> onRounding) {
        super(parser);
        this.destination = destination;
        this.onRounding = onRounding;
    }

    @Override
    public @Nullable JsonToken nextToken() throws IOException {
        JsonToken token = delegate.nextToken();
        if (token == null) {
            return null;
        }
        if (token.isStructEnd()) {
            levels--;
            return token;
        }
        requireAtMost(++nodes, Tree.MAX_NODES, "node");
        if (token.isStructStart()) {
            requireAtMost(++levels, Tree.MAX_LEVELS, "level");
        } else if (token == JsonToken.VALUE_NUMBER_FLOAT) {
            checkDecimal();
        } else if (destination.isAsterixDb()) {
            checkForAsterixDb(token);
        }
        return token;
    }

    boolean hasTooManyNodes() {
        return nodes > Tree.MAX_NODES;
    }

    /** An ignored member is still printed with its document, so the limits hold for it too. */
    @Override
    public JsonParser skipChildren() throws IOException {
        if (isExpectedStartObjectToken() || isExpectedStartArrayToken()) {
            for (int outside = levels - 1; levels > outside; ) {
                nextToken();
            }
        }
        return this;
    }

    private void checkForAsterixDb(JsonToken token) throws IOException {
        if (token == JsonToken.VALUE_NUMBER_INT && getNumberType() == NumberType.BIG_INTEGER) {
            throw JsonChecks.refusal(
                    this,
                    "the integer " + JsonChecks.excerpt(getText())
                            + " is beyond the 64 bits that AsterixDB holds; write it as a string");
        }
        if (destination == Destination.STORE && Text.hasLoneSurrogate(getText())) {
            throw JsonChecks.refusal(
                    this,
                    "the string \"" + JsonChecks.excerpt(getText())
                            + "\" has half of a surrogate pair, which AsterixDB could not give back");
        }
    }

    private void checkDecimal() throws IOException {
        double value = JsonChecks.nearestDouble(this);
        if (!Double.isFinite(value) && destination == Destination.QUERY) {
            throw JsonChecks.refusal(this, "a parameter cannot hold " + getText());
        }
        boolean safe = getTextLength() <= SAFE_DIGITS && Math.abs(value) >= Double.MIN_NORMAL;
        if (!safe && value != 0 && Double.isFinite(value) && !spells(getText(), value)) {
            onRounding.accept(
                    currentTokenLocation(),
                    JsonChecks.excerpt(getText()) + " has more digits than a double holds, and counts as "
                            + NumberOutput.toString(value, true));
        }
    }

    /** Whether a program could have written the double like this: in its shortest form, or to so many digits. */
    private static boolean spells(String text, double value) {
        String shortest = NumberOutput.toString(value, true);
        if (text.equals(shortest)) {
            return true;
        }
        BigDecimal written = NumberInput.parseBigDecimal(text, true);
        return written.compareTo(new BigDecimal(shortest)) == 0
                || written.compareTo(new BigDecimal(value)
                                .round(new MathContext(significantDigits(text), RoundingMode.HALF_EVEN)))
                        == 0;
    }

    /** From the first digit that is not zero to the last. */
    private static int significantDigits(String number) {
        int digits = 0;
        int significant = 0;
        for (int at = 0; at < number.length() && Character.toLowerCase(number.charAt(at)) != 'e'; at++) {
            char next = number.charAt(at);
            digits += next > '0' || (next == '0' && digits > 0) ? 1 : 0;
            significant = next > '0' ? digits : significant;
        }
        return significant;
    }

    private void requireAtMost(int count, int limit, String unit) throws JsonParseException {
        if (count > limit) {
            throw JsonChecks.refusal(this, Destination.pastLimit(limit, unit));
        }
    }
}
