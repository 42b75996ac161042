package org.asterixjedi.index.storage.write;

import java.io.Serializable;
import org.apache.asterix.common.dataflow.LSMTreeInsertDeleteOperatorDescriptor;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.dataflow.IOperatorNodePushable;
import org.apache.hyracks.api.dataflow.value.IRecordDescriptorProvider;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.job.JobSpecification;
import org.apache.hyracks.storage.am.common.ophelpers.IndexOperation;

/** INSERT, UPSERT or DELETE on a dataset with JSIM indexes. A feed finds its storage step by this superclass. */
final class WriteOperator extends LSMTreeInsertDeleteOperatorDescriptor {
    private static final long serialVersionUID = 1L;

    private final Runtimes runtimes;

    WriteOperator(JobSpecification job, RecordDescriptor output, PrimaryWrite write, Runtimes runtimes) {
        super(job, output, write.fields(), IndexOperation.UPSERT, write.files(), null, true, write.log());
        this.runtimes = runtimes;
    }

    @Override
    public IOperatorNodePushable createPushRuntime(
            IHyracksTaskContext task, IRecordDescriptorProvider descriptors, int partition, int partitions)
            throws HyracksDataException {
        return runtimes.create(task, partition, descriptors.getInputRecordDescriptor(getActivityId(), 0));
    }

    /** Makes the runtime of one partition. */
    interface Runtimes extends Serializable {
        IOperatorNodePushable create(IHyracksTaskContext task, int partition, RecordDescriptor input)
                throws HyracksDataException;
    }
}
