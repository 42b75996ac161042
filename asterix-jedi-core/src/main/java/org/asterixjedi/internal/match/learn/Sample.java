package org.asterixjedi.internal.match.learn;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.asterixjedi.internal.match.compare.Row;

/**
 * Rows drawn by chance, each with its candidates.
 *
 * @param links whether each of them has at most one partner
 * @param others the number of rows among which their candidates were looked for
 */
public record Sample(boolean links, int others, Neighbourhoods neighbourhoods) {
    /** Gives the same each time. */
    public interface Neighbourhoods {
        /** Each list is a row, and then its candidates, the nearest first. */
        void forEach(Consumer<List<Row>> visitor) throws IOException;
    }
}
