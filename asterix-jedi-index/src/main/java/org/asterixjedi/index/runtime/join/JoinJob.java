package org.asterixjedi.index.runtime.join;

import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.steps.StepJob;
import org.asterixjedi.internal.function.DistanceMemory;
import org.asterixjedi.internal.join.JoinInput;
import org.asterixjedi.internal.join.JoinPartition;
import org.asterixjedi.internal.join.JoinSpec;
import org.asterixjedi.internal.join.Side;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.steps.Step;

/** One join in a job. */
public record JoinJob(UUID id, JoinSpec spec, PairRows.Spec rows, List<String> locations)
        implements StepJob<JoinPartition> {
    @Override
    public int steps() {
        return spec.steps();
    }

    @Override
    public JoinPartition newPartition(int number, Scratch scratch) throws IOException {
        return new JoinPartition(spec, number, DistanceMemory.budget(), scratch);
    }

    @Override
    public Step step(int position, RowProcessor.Task task, Outbox next) throws IOException {
        return partitionOf(task).step(position, new PairRows(rows, task), next);
    }

    /** An input for a task anywhere. Its rows stay on their node. */
    JoinInput newInput(Side side, RowProcessor.Task task) throws IOException {
        return partitionNear(task, side == Side.LEFT ? 0 : 1).newInput(side, new PairRows(rows, task));
    }
}
