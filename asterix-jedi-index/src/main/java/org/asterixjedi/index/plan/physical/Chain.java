package org.asterixjedi.index.plan.physical;

import java.util.Collections;
import java.util.List;
import org.apache.hyracks.algebricks.common.constraints.AlgebricksAbsolutePartitionConstraint;
import org.apache.hyracks.algebricks.common.constraints.AlgebricksPartitionConstraint;
import org.apache.hyracks.algebricks.core.algebra.base.IHyracksJobBuilder;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.SinkOperator;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenContext;
import org.apache.hyracks.api.dataflow.IOperatorDescriptor;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.runtime.RowOperatorDescriptor;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.steps.Blocks;
import org.asterixjedi.index.runtime.steps.StepJob;
import org.asterixjedi.index.runtime.steps.StepProcessor;

/** Adds the Hyracks operators of one logical operator to a job. Each sends to all partitions of the next. */
record Chain(IHyracksJobBuilder builder, JobGenContext context, ILogicalOperator logical) {
    /** Returns the last step, whose rows are of the type {@code result}. */
    IOperatorDescriptor steps(StepJob<?> job, List<IOperatorDescriptor> inputs, RecordDescriptor result) {
        List<IOperatorDescriptor> before = inputs;
        for (int position = 0; position < job.steps(); position++) {
            RecordDescriptor output = position == job.steps() - 1 ? result : Blocks.descriptor();
            before = List.of(after(
                    before,
                    new AlgebricksAbsolutePartitionConstraint(job.locations().toArray(String[]::new)),
                    output,
                    new StepProcessor.Spec(job, position)));
        }
        return before.get(0);
    }

    /** The builder connects one logical operator to one descriptor, so each input gets a logical one for that alone. */
    IOperatorDescriptor onInput(int input, int outputs, RowProcessor.Factory factory) {
        IOperatorDescriptor operator = operator(1, Collections.nCopies(outputs, Blocks.descriptor()), factory);
        ILogicalOperator handle = new SinkOperator();
        builder.contributeHyracksOperator(handle, operator);
        builder.contributeGraphEdge(Plans.input(logical, input), 0, handle, 0);
        return operator;
    }

    IOperatorDescriptor after(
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

    IOperatorDescriptor operator(int inputs, List<RecordDescriptor> outputs, RowProcessor.Factory factory) {
        IOperatorDescriptor operator = new RowOperatorDescriptor(builder.getJobSpec(), inputs, outputs, factory);
        operator.setSourceLocation(logical.getSourceLocation());
        return operator;
    }

    IOperatorDescriptor at(AlgebricksPartitionConstraint locations, IOperatorDescriptor operator) {
        builder.contributeAlgebricksPartitionConstraint(operator, locations);
        return operator;
    }

    void connect(IOperatorDescriptor sender, int output, IOperatorDescriptor receiver, int input) {
        builder.getJobSpec().connect(Blocks.connector(builder.getJobSpec()), sender, output, receiver, input);
    }
}
