package org.asterixjedi.internal.resolve;

import java.util.List;
import java.util.function.IntPredicate;
import org.asterixjedi.internal.join.Side;
import org.asterixjedi.internal.search.Neighbour;
import org.asterixjedi.internal.search.NeighbourSearch;

/** Searches two collections against each other, for one thread. Documents go by their positions, from 0. */
interface Partners {
    /** For a document of one side, its nearest on the other, as {@link NeighbourSearch#nearest} gives them. */
    List<Neighbour> of(Side side, int document, int k, double limit, IntPredicate eligible);
}
