package org.asterixjedi.index.runtime;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.dataflow.IOperatorNodePushable;
import org.apache.hyracks.api.dataflow.value.IRecordDescriptorProvider;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.apache.hyracks.api.job.IOperatorDescriptorRegistry;
import org.apache.hyracks.dataflow.std.base.AbstractSingleActivityOperatorDescriptor;

/** A Hyracks operator that runs a {@link RowProcessor} in each partition. */
public final class RowOperatorDescriptor extends AbstractSingleActivityOperatorDescriptor {
    private static final long serialVersionUID = 1L;

    private final RowProcessor.Factory factory;

    public RowOperatorDescriptor(
            IOperatorDescriptorRegistry job, int inputs, List<RecordDescriptor> outputs, RowProcessor.Factory factory) {
        super(job, inputs, outputs.size());
        outputs.toArray(outRecDescs);
        this.factory = factory;
    }

    @Override
    public IOperatorNodePushable createPushRuntime(
            IHyracksTaskContext context, IRecordDescriptorProvider records, int partition, int partitions) {
        List<RecordDescriptor> inputs = IntStream.range(0, inputArity)
                .mapToObj(input -> records.getInputRecordDescriptor(getActivityId(), input))
                .toList();
        return new RowPushable(context, partition, inputs, factory);
    }
}
