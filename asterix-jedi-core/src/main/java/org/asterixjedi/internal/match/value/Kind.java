package org.asterixjedi.internal.match.value;

import org.jspecify.annotations.Nullable;

/** One kind of value that has digits in it. A new kind is a class like {@link Dates}, and a line in {@link Spelling.Type}. */
interface Kind {
    /** The one spelling of folded text, which is empty for a placeholder; or null if the text is of another kind. */
    @Nullable
    String spell(String folded);

    /** Where a spelling lies: a coordinate for each dimension, or none if values of this kind have no nearness. */
    default double[] position(String spelling) {
        return new double[0];
    }

    /** Whether a spelling of this kind can stand for the same value as another one. */
    default boolean mayMean(String spelling, String other) {
        return false;
    }
}
