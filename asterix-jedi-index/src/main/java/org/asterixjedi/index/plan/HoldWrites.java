package org.asterixjedi.index.plan;

import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractLogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.InsertDeleteUpsertOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.MaterializeOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.physical.MaterializePOperator;
import org.apache.hyracks.algebricks.core.algebra.util.OperatorManipulationUtil;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.plan.physical.MatchPOperator;
import org.asterixjedi.index.plan.physical.SignatureJoinPOperator;

/**
 * AsterixDB commits record by record. So that a similarity join or a matching which fails has changed nothing, the rows of an INSERT,
 * UPSERT or DELETE wait in temporary files until it has ended on all partitions.
 */
final class HoldWrites {
    private HoldWrites() {}

    static void inPlan(Mutable<ILogicalOperator> root, IOptimizationContext context) throws AlgebricksException {
        for (AbstractLogicalOperator write : Plans.operators(root.getValue())) {
            if (write instanceof InsertDeleteUpsertOperator
                    && Plans.operators(write).stream()
                            .anyMatch(below -> below.getPhysicalOperator() instanceof SignatureJoinPOperator
                                    || below.getPhysicalOperator() instanceof MatchPOperator)) {
                MaterializeOperator held = Plans.above(Plans.input(write, 0), new MaterializeOperator());
                held.setSourceLocation(write.getSourceLocation());
                held.setPhysicalOperator(new MaterializePOperator(false));
                OperatorManipulationUtil.setOperatorMode(held);
                context.computeAndSetTypeEnvironmentForOperator(held);
                Plans.above(held, write);
                context.computeAndSetTypeEnvironmentForOperator(write);
            }
        }
    }
}
