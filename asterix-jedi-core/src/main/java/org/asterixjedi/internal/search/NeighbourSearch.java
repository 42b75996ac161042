package org.asterixjedi.internal.search;

import java.util.List;
import java.util.function.IntPredicate;

/**
 * Searches documents in memory, for one thread.
 *
 * @param <Q> the form that a query takes
 */
public interface NeighbourSearch<Q> {
    /** As a number of neighbours, all that are within the limit. */
    int ALL = Integer.MAX_VALUE;

    /** The first {@code k} of the eligible documents whose rank key is at most the limit, in order. k is at least 1. */
    List<Neighbour> nearest(Q query, int k, double limit, IntPredicate eligible);
}
