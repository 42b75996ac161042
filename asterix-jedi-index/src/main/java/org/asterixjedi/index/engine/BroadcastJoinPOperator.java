package org.asterixjedi.index.engine;

import java.util.ArrayList;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractBinaryJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractLogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.physical.NestedLoopJoinPOperator;
import org.apache.hyracks.algebricks.core.algebra.properties.IPartitioningProperty;
import org.apache.hyracks.algebricks.core.algebra.properties.IPhysicalPropertiesVector;
import org.apache.hyracks.algebricks.core.algebra.properties.StructuralPropertiesVector;

/**
 * AsterixDB's nested-loop join, which broadcasts its right input, with its output's partitioning corrected. In 0.9.8 the
 * join claims that its output is broadcast too (ASTERIXDB-3066), and a search above it would then miss rows.
 */
public class BroadcastJoinPOperator extends NestedLoopJoinPOperator {
    public BroadcastJoinPOperator(AbstractBinaryJoinOperator.JoinKind kind) {
        super(kind, JoinPartitioningType.BROADCAST);
    }

    @Override
    public final void computeDeliveredProperties(ILogicalOperator join, IOptimizationContext context) {
        IPartitioningProperty partitioning = IPartitioningProperty.UNPARTITIONED;
        if (join.getExecutionMode() == AbstractLogicalOperator.ExecutionMode.PARTITIONED) {
            IPhysicalPropertiesVector left = join.getInputs().get(0).getValue().getDeliveredPhysicalProperties();
            partitioning = left == null ? null : left.getPartitioningProperty();
        }
        deliveredProperties = new StructuralPropertiesVector(partitioning, new ArrayList<>());
    }
}
