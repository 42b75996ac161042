package org.asterixjedi.internal.match.value;

import java.util.List;
import org.asterixjedi.internal.text.FoldedText;

/**
 * A value in one spelling of the many that people use, and what kind of value it is.
 *
 * @param text empty for a placeholder, such as {@code N/A}
 */
public record Spelling(Type type, String text) {
    /** A value is of the first type that can read it. */
    @SuppressWarnings("ImmutableEnumChecker") // No kind has any state that changes.
    public enum Type {
        DATE(new Dates(true)),
        /** Day and month may be the other way round, as in 3/7/1984. */
        UNSURE_DATE(new Dates(false)),
        MOMENT(new Moments()),
        PLACE(new Places()),
        NUMBER(new Numbers()),
        DIGITS(new Digits()),
        TEXT(new Texts());

        private final Kind kind;

        Type(Kind kind) {
            this.kind = kind;
        }
    }

    private static final List<Type> TYPES = List.of(Type.values());

    /** A longer value is text. Two coordinates with all their digits need nearly this many characters. */
    private static final int LONGEST_SPECIAL = 48;

    /** Takes {@linkplain FoldedText folded} text. */
    public static Spelling of(String folded) {
        String text = Texts.withAsciiDigits(folded);
        boolean mayBeSpecial = text.length() <= LONGEST_SPECIAL && Texts.digits(text) > 0;
        for (Type type : mayBeSpecial ? TYPES : List.of(Type.TEXT)) {
            String spelling = type.kind.spell(text);
            if (spelling != null) {
                return new Spelling(spelling.isEmpty() ? Type.TEXT : type, spelling);
            }
        }
        throw new AssertionError("any value is text");
    }

    /** A coordinate for each dimension, such as a date's day; or none, if such values are only equal or not. */
    public double[] position() {
        return type.kind.position(text);
    }

    /** Whether both can be one value, as a phone number is with its country's prefix and without. */
    public boolean mayBe(Spelling other) {
        return text.equals(other.text)
                || type.kind.mayMean(text, other.text)
                || other.type.kind.mayMean(other.text, text);
    }
}
