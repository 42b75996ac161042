package org.asterixjedi.internal.match.run;

import java.io.IOException;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.steps.LocalSteps;
import org.asterixjedi.internal.steps.Step;

/** The matcher within one process, whose partitions are threads. */
public final class LocalMatch {
    /** Adds all rows. It asks for an input for each of its threads, and may have any number. */
    public interface Input {
        void addRows(Supplier<MatchInput> inputs) throws IOException;
    }

    private LocalMatch() {}

    /**
     * Returns when all results have been reported.
     *
     * @param progress hears how far the work after the input has come, from 0 to 1, on any thread
     * @throws CancellationException if this thread is interrupted
     */
    public static void run(
            MatchSpec spec,
            int partitionCount,
            Scratch scratch,
            Input input,
            MatchResults results,
            DoubleConsumer progress)
            throws IOException {
        List<MatchPartition> partitions = IntStream.range(0, partitionCount)
                .mapToObj(number -> new MatchPartition(spec, number, scratch))
                .toList();
        try {
            LocalSteps.run(
                    partitionCount,
                    MatchPartition.STEPS,
                    (number, position, next) -> {
                        Step step = partitions.get(number).step(position, results, next);
                        return Step.of(step::receive, () -> {
                            if (number == 0) {
                                progress.accept((double) position / MatchPartition.STEPS);
                            }
                            step.finish();
                        });
                    },
                    outboxes -> input.addRows(() -> new MatchInput(outboxes.get())));
        } finally {
            for (MatchPartition partition : partitions) {
                partition.close();
            }
        }
    }
}
