package org.asterixjedi.internal.search;

import java.io.Serializable;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * What top-k and the nearest rows ask for: every row that can be among the first k, ties included.
 *
 * @param unknownFirst whether a row whose document is NULL or MISSING sorts before all others, or else after them
 */
public record Nearest(int k, boolean unknownFirst) implements Serializable {
    /** The rank key of a pair, up to a limit. With an unknown query, all rows tie. */
    public double rankKey(Scorer scorer, @Nullable Tree query, @Nullable Tree document, double limit) {
        if (query == null || document == null) {
            return query != null && unknownFirst ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return limit == Double.NEGATIVE_INFINITY ? 0 : scorer.rankKey(query, document, limit);
    }
}
