package org.asterixjedi.index.runtime;

import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.dataflow.IOperatorNodePushable;
import org.apache.hyracks.api.dataflow.value.IRecordDescriptorProvider;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.apache.hyracks.api.job.IOperatorDescriptorRegistry;
import org.apache.hyracks.dataflow.std.base.AbstractSingleActivityOperatorDescriptor;

/** A Hyracks operator of one input and one output that runs a {@link RowProcessor} in each partition. */
public final class RowOperatorDescriptor extends AbstractSingleActivityOperatorDescriptor {
    private static final long serialVersionUID = 1L;

    private final RowProcessor.Factory factory;

    public RowOperatorDescriptor(
            IOperatorDescriptorRegistry job, RecordDescriptor output, RowProcessor.Factory factory) {
        super(job, 1, 1);
        this.outRecDescs[0] = output;
        this.factory = factory;
    }

    @Override
    public IOperatorNodePushable createPushRuntime(
            IHyracksTaskContext context, IRecordDescriptorProvider records, int partition, int partitions) {
        return new RowPushable(
                new RowProcessor.Task(context, partition, partitions),
                records.getInputRecordDescriptor(getActivityId(), 0),
                factory);
    }
}
