package org.asterixjedi.index.plan.physical;

import java.util.List;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.asterixjedi.internal.search.Nearest;

/**
 * The nearest rows that a join gives each left row.
 *
 * @param ties the sort's next keys, for as long as they read the right row alone
 * @param complete whether the sort has no other keys
 */
public record NearestWanted(Nearest rows, List<SortKey> ties, boolean complete) {
    /** One key of an ORDER BY. */
    public record SortKey(ILogicalExpression value, boolean ascending) {}
}
