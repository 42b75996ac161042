package org.asterixjedi.index.runtime.match;

import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.steps.StepJob;
import org.asterixjedi.internal.match.MatchPartition;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.steps.Step;

/**
 * One call of {@code jedi_dedup} or {@code jedi_link} in a job.
 *
 * @param memory the bytes that each partition may hold, beyond which it spills
 */
public record MatchJob(UUID id, MatchOptions options, long memory, List<String> locations)
        implements StepJob<MatchHost> {
    @Override
    public int steps() {
        int core = options.measure() == null ? MatchPartition.STEPS : ByThreshold.steps(options);
        return MatchHost.STEPS_BEFORE_CORE + core + (options.questions() > 0 ? 1 : 0);
    }

    @Override
    public MatchHost newPartition(int number, Scratch scratch) throws IOException {
        return new MatchHost(this, number, scratch);
    }

    @Override
    public Step step(int position, RowProcessor.Task task, Outbox next) throws IOException {
        return partitionOf(task).step(position, task.context(), next);
    }
}
