package org.asterixjedi.internal.graph;

import java.io.IOException;
import java.util.BitSet;
import org.asterixjedi.internal.spill.PairSink;
import org.asterixjedi.internal.spill.PairSorter;

/** Picks links from scored pairs of two collections' rows: the closest pair first, with ties by the left and then the right row. */
public final class GreedyPairing {
    private GreedyPairing() {}

    /**
     * Gives each pair whose rows are still free, closest first. Beside the sorter, it takes a bit for each row.
     *
     * @param many whether a right row stays free, so that each left row gets its best
     */
    public static void choose(PairSorter pairs, boolean many, PairSink links) throws IOException {
        BitSet takenLeft = new BitSet();
        BitSet takenRight = new BitSet();
        pairs.forEachClosestFirst((left, right, farness) -> {
            if (!takenLeft.get(left) && !takenRight.get(right)) {
                takenLeft.set(left);
                takenRight.set(right, !many);
                links.accept(left, right, farness);
            }
        });
    }
}
