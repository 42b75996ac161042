package org.asterixjedi.cli.input;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.Consumer;
import org.apache.commons.io.output.StringBuilderWriter;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.internal.tree.JsonChecks;
import org.asterixjedi.internal.tree.Tree;

/** Copies one document from a parser to compact text, and refuses what its {@link Destination} could not hold exactly. */
final class DocumentCopier {
    /** A double holds any decimal of 15 digits, in its normal range. */
    private static final int SAFE_DIGITS = 15;

    private final JsonParser parser;
    private final Destination destination;
    private final Consumer<String> onRounding;

    /** {@code onRounding} is told of each decimal that a double cannot hold, while the parser is at it. */
    DocumentCopier(JsonParser parser, Destination destination, Consumer<String> onRounding) {
        this.parser = parser;
        this.destination = destination;
        this.onRounding = onRounding;
    }

    /** Copies the value that starts at the current token, and stops at its last. */
    String copy() throws IOException {
        StringBuilderWriter text = new StringBuilderWriter();
        try (JsonGenerator target = Json.MAPPER.getFactory().createGenerator(text)) {
            int levels = 0;
            int nodes = 0;
            for (JsonToken token = parser.currentToken(); ; token = parser.nextToken()) {
                levels += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
                nodes += token.isStructEnd() ? 0 : 1;
                requireAtMost(levels, Tree.MAX_LEVELS, "level");
                requireAtMost(nodes, Tree.MAX_NODES, "node");
                copyToken(token, target);
                requireAtMost(text.getBuilder().length(), destination.maxCharacters(), "character");
                if (levels == 0) {
                    break;
                }
            }
        }
        String json = Text.printable(text.toString());
        requireAtMost(json.length(), destination.maxCharacters(), "character");
        return json;
    }

    private void copyToken(JsonToken token, JsonGenerator target) throws IOException {
        switch (token) {
            case VALUE_NUMBER_INT -> checkInteger();
            case VALUE_NUMBER_FLOAT -> checkDecimal();
            case VALUE_STRING, FIELD_NAME -> checkString();
            default -> {}
        }
        if (token.isNumeric()) {
            target.writeNumber(parser.getText());
        } else {
            target.copyCurrentEvent(parser);
        }
    }

    private void checkInteger() throws IOException {
        if (destination != Destination.COMPARE && parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER) {
            throw JsonChecks.refusal(
                    parser,
                    "the integer " + JsonChecks.excerpt(parser.getText())
                            + " is beyond the 64 bits that AsterixDB holds; write it as a string");
        }
    }

    private void checkDecimal() throws IOException {
        String written = parser.getText();
        double value = JsonChecks.nearestDouble(parser);
        if (value == 0) {
            return;
        }
        boolean safe = written.length() <= SAFE_DIGITS && Math.abs(value) >= Double.MIN_NORMAL;
        if (!safe && !spells(new BigDecimal(written), value)) {
            onRounding.accept(JsonChecks.excerpt(written) + " has more digits than a double holds, and counts as "
                    + NumberOutput.toString(value, true));
        }
    }

    /** Whether a program could have written the double like this: in its shortest form, or to so many digits. */
    private static boolean spells(BigDecimal written, double value) {
        if (written.compareTo(new BigDecimal(NumberOutput.toString(value, true))) == 0) {
            return true;
        }
        MathContext digits = new MathContext(written.stripTrailingZeros().precision(), RoundingMode.HALF_EVEN);
        return written.compareTo(new BigDecimal(value).round(digits)) == 0;
    }

    private void checkString() throws IOException {
        if (destination == Destination.STORE && Text.hasLoneSurrogate(parser.getText())) {
            throw JsonChecks.refusal(
                    parser,
                    "the string \"" + JsonChecks.excerpt(parser.getText())
                            + "\" has half of a surrogate pair, which AsterixDB could not give back");
        }
    }

    private void requireAtMost(int count, int limit, String unit) throws JsonParseException {
        if (count > limit) {
            throw JsonChecks.refusal(parser, "the document is past the limit of " + Text.count(limit, unit));
        }
    }
}
