package org.asterixjedi.index.runtime;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.hyracks.algebricks.runtime.base.IEvaluatorContext;
import org.apache.hyracks.algebricks.runtime.evaluators.EvaluatorContext;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;

/** What one partition of an operator does with its input rows. Calls come one at a time, whatever their input. */
public interface RowProcessor {
    /** For an operator that is only there to be connected. */
    Factory NO_ROWS = task -> row -> {};

    void process(IFrameTupleReference row) throws IOException;

    /** Called after the last row of the last input, unless the job has failed. */
    default void finish() throws IOException {}

    /** Lets go of what the factory acquired. Always called. */
    default void release() throws IOException {}

    /** The part that the compiler sends to the nodes. */
    interface Factory extends Serializable {
        RowProcessor create(Task task) throws IOException;
    }

    /** Where a processor runs, and where its rows go. */
    record Task(IHyracksTaskContext context, int partition, List<RowWriter> outputs) {
        public RowWriter output() {
            return outputs.get(0);
        }

        public IEvaluatorContext evaluatorContext() {
            return new EvaluatorContext(context);
        }
    }
}
