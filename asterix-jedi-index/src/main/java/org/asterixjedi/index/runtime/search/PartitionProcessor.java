package org.asterixjedi.index.runtime.search;

import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.RowWriter;

/** A processor that holds a partition of a dataset open while it runs. */
abstract class PartitionProcessor implements RowProcessor {
    final Task task;
    final RowWriter output;
    final IndexedPartition partition;

    PartitionProcessor(IndexedPartition.Spec index, Task task, RowWriter output) throws HyracksDataException {
        this.task = task;
        this.output = output;
        this.partition = new IndexedPartition(index, task.context(), task.partition());
    }

    @Override
    public final void release() throws HyracksDataException {
        partition.close();
    }
}
