package org.asterixjedi.index.runtime.match;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.steps.StepJob;
import org.asterixjedi.internal.match.run.MatchPartition;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.steps.Step;
import org.jspecify.annotations.Nullable;

/**
 * One call of {@code jedi_dedup} or its kin in a job.
 *
 * @param memory the bytes that each partition may hold, beyond which it spills
 * @param indexed the known rows of {@code jedi_assign}, if they come from an indexed dataset and not from the input
 */
public record MatchJob(
        UUID id, MatchOptions options, long memory, List<String> locations, KnownRows.@Nullable Spec indexed)
        implements StepJob<MatchJob.Host> {
    /** One partition's share of the call. */
    public interface Host extends Closeable {
        Step step(int position, RowProcessor.Task task, Outbox next) throws IOException;
    }

    @Override
    public int steps() {
        if (options.assigns()) {
            return options.takesModel() ? ModelHost.STEPS : AssignHost.steps(options);
        }
        int core = options.measure() == null ? MatchPartition.STEPS : ByThreshold.steps(options);
        return MatchHost.STEPS_BEFORE_CORE + core + (options.questions() > 0 ? 1 : 0);
    }

    @Override
    public Host newPartition(int number, Scratch scratch) throws IOException {
        return options.takesModel()
                ? new ModelHost(this, number, scratch)
                : options.assigns() ? new AssignHost(this, number, scratch) : new MatchHost(this, number, scratch);
    }

    @Override
    public Step step(int position, RowProcessor.Task task, Outbox next) throws IOException {
        return partitionOf(task).step(position, task, next);
    }
}
