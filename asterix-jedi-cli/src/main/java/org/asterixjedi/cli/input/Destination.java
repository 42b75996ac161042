package org.asterixjedi.cli.input;

import org.asterixjedi.cli.support.Text;

/** Where documents are going. What a place cannot hold exactly is refused. */
public enum Destination {
    /** To a comparison of two documents, which has the process to itself. */
    DIFF(200_000_000),
    /** To the comparisons within a collection. */
    COMPARE(30_000_000),
    /** To AsterixDB as a parameter, which is plain JSON with integers of 64 bits. */
    QUERY(30_000_000),
    /** To a dataset that lasts. AsterixDB cannot print a lone surrogate, so such a document would never come back. */
    STORE(30_000_000);

    private final int maxCharacters;

    Destination(int maxCharacters) {
        this.maxCharacters = maxCharacters;
    }

    int maxCharacters() {
        return maxCharacters;
    }

    boolean isAsterixDb() {
        return this == QUERY || this == STORE;
    }

    /** The words for a document that has too many of something. */
    static String pastLimit(int limit, String unit) {
        return "the document is past the limit of " + Text.count(limit, unit);
    }
}
