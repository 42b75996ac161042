package org.asterixjedi.index.plan.physical;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.hyracks.algebricks.common.constraints.AlgebricksAbsolutePartitionConstraint;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.IOperatorSchema;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenContext;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.dataflow.IOperatorDescriptor;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.join.IndexedRightRows;
import org.asterixjedi.index.runtime.join.InputRows;
import org.asterixjedi.index.runtime.join.JoinJob;
import org.asterixjedi.index.runtime.join.ProbeChoice;
import org.asterixjedi.index.runtime.join.ProbeEstimate;
import org.asterixjedi.index.runtime.search.IndexedPartition;
import org.asterixjedi.index.runtime.steps.Blocks;
import org.asterixjedi.internal.join.JoinSpec;
import org.asterixjedi.internal.join.Side;

/** Adds the operators that come before the steps of one {@link SignatureJoinPOperator}. */
record JoinChain(Chain chain, JobGenContext context, JoinJob job) {
    /** Returns the operators whose first outputs go to the first step. */
    List<IOperatorDescriptor> fromInputs() {
        IOperatorDescriptor left = chain.onInput(0, 1, new InputRows.Spec(job, Side.LEFT, 0));
        boolean hasRight = job.spec().inputs() == JoinSpec.Inputs.TWO;
        return List.of(
                left, chain.onInput(1, 1, hasRight ? new InputRows.Spec(job, Side.RIGHT, 0) : RowProcessor.NO_ROWS));
    }

    List<IOperatorDescriptor> fromIndex(RightRows.Indexed right, IOperatorSchema schema) throws AlgebricksException {
        IndexedScan source = right.source();
        IndexedPartition.Spec index = source.partitions(context);
        AlgebricksAbsolutePartitionConstraint atIndex = source.locations(context);
        int partitions = atIndex.getLocations().length;
        ExpressionCompiler stored = source.compiler(context, null);
        List<IScalarEvaluatorFactory> fields = new ArrayList<>();
        for (LogicalVariable variable : schema) {
            fields.add(stored.evaluator(Objects.requireNonNull(right.values().get(variable))));
        }
        IOperatorDescriptor left = chain.onInput(0, 2, new InputRows.Spec(job, Side.LEFT, partitions));
        IOperatorDescriptor estimate =
                chain.at(atIndex, chain.operator(1, List.of(Blocks.descriptor()), new ProbeEstimate.Spec(job, index)));
        chain.connect(left, 1, estimate, 0);
        IOperatorDescriptor choice = chain.after(
                List.of(estimate),
                context.getClusterLocations(),
                Blocks.descriptor(),
                new ProbeChoice.Spec(job, partitions, right.alwaysProbed()));
        IOperatorDescriptor rows = chain.after(
                List.of(choice),
                atIndex,
                Blocks.descriptor(),
                new IndexedRightRows.Spec(job, index, stored.conjuncts(right.filter()), fields));
        return List.of(left, rows, chain.onInput(1, 1, RowProcessor.NO_ROWS));
    }
}
