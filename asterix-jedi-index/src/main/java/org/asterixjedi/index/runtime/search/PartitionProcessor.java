package org.asterixjedi.index.runtime.search;

import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.control.cc.job.Task;
import org.asterixjedi.index.runtime.RowProcessor;

/** A processor that holds a partition of a dataset open while it runs. Nothing may fail after this constructor. */
public abstract class PartitionProcessor implements RowProcessor {
    protected final Task task;
    protected final IndexedPartition partition;

    protected PartitionProcessor(IndexedPartition.Spec index, Task task) throws HyracksDataException {
        this.task = task;
        this.partition = new IndexedPartition(index, task.context(), task.partition());
    }

    @Override
    public final void release() throws HyracksDataException {
        partition.close();
    }
}
