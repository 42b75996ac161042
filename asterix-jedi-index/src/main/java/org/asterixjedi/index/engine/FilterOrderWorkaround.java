package org.asterixjedi.index.engine;

import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AggregateOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.LimitOperator;
import org.apache.hyracks.algebricks.core.algebra.util.OperatorPropertiesUtil;
import org.asterixjedi.index.algebra.Plans;

/**
 * Keeps a filter above the LIMIT or the aggregate that it follows. AsterixDB moves a filter below any operator that
 * does not assign its variables, so that {@code FROM (… LIMIT 1) x WHERE x.id > 1} gives the first row that passes.
 */
public final class FilterOrderWorkaround {
    private FilterOrderWorkaround() {}

    public static void inPlan(ILogicalOperator root) {
        for (ILogicalOperator operator : Plans.operators(root)) {
            if (operator instanceof LimitOperator || operator instanceof AggregateOperator) {
                OperatorPropertiesUtil.markMovable(operator, false);
            }
        }
    }
}
