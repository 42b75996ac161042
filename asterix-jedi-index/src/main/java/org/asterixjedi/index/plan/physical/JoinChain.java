package org.asterixjedi.index.plan.physical;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.apache.hyracks.algebricks.common.constraints.AlgebricksAbsolutePartitionConstraint;
import org.apache.hyracks.algebricks.common.constraints.AlgebricksPartitionConstraint;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.IHyracksJobBuilder;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractBinaryJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.IOperatorSchema;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.SinkOperator;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenContext;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.dataflow.IOperatorDescriptor;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.runtime.RowOperatorDescriptor;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.join.Blocks;
import org.asterixjedi.index.runtime.join.IndexedRightRows;
import org.asterixjedi.index.runtime.join.InputRows;
import org.asterixjedi.index.runtime.join.JoinJob;
import org.asterixjedi.index.runtime.join.JoinStep;
import org.asterixjedi.index.runtime.join.ProbeChoice;
import org.asterixjedi.index.runtime.join.ProbeEstimate;
import org.asterixjedi.index.runtime.search.IndexedPartition;
import org.asterixjedi.internal.join.JoinSpec;
import org.asterixjedi.internal.join.Side;

/** Adds the operators of one {@link SignatureJoinPOperator} to a job, and connects them. */
record JoinChain(IHyracksJobBuilder builder, JobGenContext context, JoinJob job, AbstractBinaryJoinOperator join) {
    /** Returns the operators whose first outputs go to the first step. */
    List<IOperatorDescriptor> fromInputs() {
        IOperatorDescriptor left = onInput(0, 1, new InputRows.Spec(job, Side.LEFT, 0));
        boolean hasRight = job.spec().inputs() == JoinSpec.Inputs.TWO;
        return List.of(left, onInput(1, 1, hasRight ? new InputRows.Spec(job, Side.RIGHT, 0) : RowProcessor.NO_ROWS));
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
        IOperatorDescriptor left = onInput(0, 2, new InputRows.Spec(job, Side.LEFT, partitions));
        IOperatorDescriptor estimate =
                at(atIndex, operator(1, List.of(Blocks.descriptor()), new ProbeEstimate.Spec(job, index)));
        connect(left, 1, estimate, 0);
        IOperatorDescriptor choice = after(
                List.of(estimate),
                context.getClusterLocations(),
                Blocks.descriptor(),
                new ProbeChoice.Spec(job, partitions, right.alwaysProbed()));
        IOperatorDescriptor rows = after(
                List.of(choice),
                atIndex,
                Blocks.descriptor(),
                new IndexedRightRows.Spec(job, index, stored.conjuncts(right.filter()), fields));
        return List.of(left, rows, onInput(1, 1, RowProcessor.NO_ROWS));
    }

    /** Returns the last step, whose rows are the join's. */
    IOperatorDescriptor steps(List<IOperatorDescriptor> inputs, RecordDescriptor result) {
        List<IOperatorDescriptor> before = inputs;
        for (int position = 0; position < job.spec().steps(); position++) {
            RecordDescriptor output = position == job.spec().steps() - 1 ? result : Blocks.descriptor();
            before = List.of(after(before, context.getClusterLocations(), output, new JoinStep.Spec(job, position)));
        }
        return before.get(0);
    }

    /** The builder connects one logical operator to one descriptor, so each input gets a logical one for that alone. */
    private IOperatorDescriptor onInput(int input, int outputs, RowProcessor.Factory factory) {
        IOperatorDescriptor operator = operator(1, Collections.nCopies(outputs, Blocks.descriptor()), factory);
        ILogicalOperator handle = new SinkOperator();
        builder.contributeHyracksOperator(handle, operator);
        builder.contributeGraphEdge(Plans.input(join, input), 0, handle, 0);
        return operator;
    }

    private IOperatorDescriptor after(
            List<IOperatorDescriptor> senders,
            AlgebricksPartitionConstraint locations,
            RecordDescriptor output,
            RowProcessor.Factory factory) {
        IOperatorDescriptor operator = at(locations, operator(senders.size(), List.of(output), factory));
        for (int input = 0; input < senders.size(); input++) {
            connect(senders.get(input), 0, operator, input);
        }
        return operator;
    }

    private IOperatorDescriptor operator(int inputs, List<RecordDescriptor> outputs, RowProcessor.Factory factory) {
        IOperatorDescriptor operator = new RowOperatorDescriptor(builder.getJobSpec(), inputs, outputs, factory);
        operator.setSourceLocation(join.getSourceLocation());
        return operator;
    }

    private IOperatorDescriptor at(AlgebricksPartitionConstraint locations, IOperatorDescriptor operator) {
        builder.contributeAlgebricksPartitionConstraint(operator, locations);
        return operator;
    }

    private void connect(IOperatorDescriptor sender, int output, IOperatorDescriptor receiver, int input) {
        builder.getJobSpec().connect(Blocks.connector(builder.getJobSpec()), sender, output, receiver, input);
    }
}
