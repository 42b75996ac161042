package org.asterixjedi.quality;

import java.util.stream.IntStream;

/** The seeds that each generated collection is tried under. {@code -Djedi.seeds=20} tries more. */
final class Seeds {
    private Seeds() {}

    static IntStream all() {
        return IntStream.rangeClosed(1, Integer.getInteger("jedi.seeds", 2));
    }
}
