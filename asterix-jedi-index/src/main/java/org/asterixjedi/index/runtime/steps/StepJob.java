package org.asterixjedi.index.runtime.steps;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.UUID;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.RowWriter;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.steps.Step;

/** A chain of steps in a job, as all its operators know it. The steps of one partition share a {@code P}. */
public interface StepJob<P extends Closeable> extends Serializable {
    UUID id();

    /** The node of each partition. */
    List<String> locations();

    int steps();

    P newPartition(int number, Scratch scratch) throws IOException;

    Step step(int position, RowProcessor.Task task, Outbox next) throws IOException;

    /** The partition of an operator that runs at the job's locations. */
    default P partitionOf(RowProcessor.Task task) throws IOException {
        return NodeState.of(this, task.context()).partition(task.partition());
    }

    /** For a task anywhere: a partition on its node, with those taking turns for each input. */
    default P partitionNear(RowProcessor.Task task, int input) throws IOException {
        return NodeState.of(this, task.context()).nextFor(input);
    }

    /** An outbox to the job's partitions. */
    default Outbox outbox(RowWriter output) {
        return Blocks.outbox(output, locations().size());
    }
}
