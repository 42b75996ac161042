package org.asterixjedi.index.plan.physical;

import java.util.Map;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;

/**
 * Where a {@link SignatureJoinPOperator} gets its right rows. Unless they come from its input, the plan has a stand-in
 * there, which has their variables and gives no row.
 */
public sealed interface RightRows {
    /** From the join's right input. */
    record Input() implements RightRows {}

    /** They are the left rows, in which each right variable has a twin. */
    record SameAsLeft(Map<LogicalVariable, LogicalVariable> twins) implements RightRows {}

    /**
     * From an indexed dataset, which the join probes or reads as it sees fit. The filter and the values of the right
     * variables are expressions over the scan's variables.
     */
    record Indexed(
            IndexedScan source,
            ILogicalExpression filter,
            Map<LogicalVariable, ILogicalExpression> values,
            boolean alwaysProbed)
            implements RightRows {}
}
