package org.asterixjedi.cli.input;

/** Where documents are going. Each place holds less than the one before, and what it cannot hold is refused. */
public enum Destination {
    /** To the Java library. */
    COMPARE(200_000_000),
    /** To AsterixDB, whose integers have 64 bits and whose reader of files takes records of 32 million characters. */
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
}
