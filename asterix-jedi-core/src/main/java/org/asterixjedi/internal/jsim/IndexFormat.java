package org.asterixjedi.internal.jsim;

import java.util.Optional;
import java.util.stream.Stream;
import org.asterixjedi.internal.distance.Measure;

/**
 * What the keys of an index mean. The catalog stores the number, and whoever writes or searches an index gets its keys
 * from here. A released format never changes.
 */
public enum IndexFormat {
    /** A {@link JsimKey} for each node, which serves the edit distance. */
    NODES(1),
    /** A key for each word, which serves the overlap. */
    WORDS(2),
    /** A few keys for each document, which serve small distances. They come from the index's own {@link Prefixes}. */
    PREFIXES(3);

    private final int number;

    IndexFormat(int number) {
        this.number = number;
    }

    /** Empty for a format that this version does not know. */
    public static Optional<IndexFormat> numbered(int number) {
        return Stream.of(values()).filter(format -> format.number == number).findFirst();
    }

    public static IndexFormat serving(Measure measure) {
        return measure == Measure.OVERLAP ? WORDS : NODES;
    }

    public int number() {
        return number;
    }

    public DocumentKeys newKeys() {
        return switch (this) {
            case NODES -> new DocumentKeys(JsimKey::addAll);
            case WORDS -> WordLists.newKeys();
            case PREFIXES -> throw new IllegalStateException("prefixes depend on a sample");
        };
    }
}
