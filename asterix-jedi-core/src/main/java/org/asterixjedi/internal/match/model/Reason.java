package org.asterixjedi.internal.match.model;

/**
 * One term of a pair's log odds.
 *
 * @param name a field's path, or one of the names below
 * @param right whether it is a field that only the right collection has
 */
public record Reason(String name, boolean right, double weight) {
    /** The log odds of two related rows, before any field is looked at. */
    public static final String START = "(start)";

    public static final String ALL_WORDS = "(all words)";

    /** What the pair loses because strangers share as much. */
    public static final String CHANCE = "(chance)";

    /** What a link loses because its rows have other candidates. */
    public static final String OTHER_CANDIDATES = "(other candidates)";
}
