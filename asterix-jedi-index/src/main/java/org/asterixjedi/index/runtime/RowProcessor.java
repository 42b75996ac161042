package org.asterixjedi.index.runtime;

import java.io.Serializable;
import org.apache.hyracks.algebricks.runtime.base.IEvaluatorContext;
import org.apache.hyracks.algebricks.runtime.evaluators.EvaluatorContext;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;

/** What one partition of an operator does with its input rows. */
public interface RowProcessor {
    /** Acquires what {@link #release} lets go of. */
    default void open() throws HyracksDataException {}

    void process(IFrameTupleReference row) throws HyracksDataException;

    /** Called after the last row, unless the job has failed. */
    default void finish() throws HyracksDataException {}

    /** Always called, even after a failed {@link #open}. */
    default void release() throws HyracksDataException {}

    /** The part that the compiler sends to the nodes. */
    interface Factory extends Serializable {
        RowProcessor create(Task task, RowWriter output) throws HyracksDataException;
    }

    /** Where a processor runs. */
    record Task(IHyracksTaskContext context, int partition, int partitions) {
        public IEvaluatorContext evaluatorContext() {
            return new EvaluatorContext(context);
        }
    }
}
