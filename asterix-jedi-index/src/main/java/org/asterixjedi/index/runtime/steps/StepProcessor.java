package org.asterixjedi.index.runtime.steps;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import org.apache.hyracks.control.cc.job.Task;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.steps.Step;

/** Runs one step of a {@link StepJob} on one partition. */
public final class StepProcessor implements RowProcessor {
    /** At the level DEBUG, this gets each step's partition, its nanoseconds of CPU time, and the bytes that it sent. */
    public static final Logger WORK = LogManager.getLogger(StepProcessor.class);

    /** The part that the compiler sends to the nodes. */
    public record Spec(StepJob<?> job, int position) implements RowProcessor.Factory {
        @Override
        public RowProcessor create(RowProcessor.Task task) throws IOException {
            return new StepProcessor(job, position, task);
        }
    }

    private final StepJob<?> job;
    private final Task task;
    private final Outbox next;
    private final Step step;
    private final boolean last;
    private long cpuTime;

    private StepProcessor(StepJob<?> job, int position, Task task) throws IOException {
        this.job = job;
        this.task = task;
        next = job.outbox(task.output());
        step = job.step(position, task, next);
        last = position == job.steps() - 1;
    }

    @Override
    public void process(IFrameTupleReference row) throws IOException {
        cpuTime -= cpuClock();
        step.receive(Blocks.of(row));
        cpuTime += cpuClock();
    }

    @Override
    public void finish() throws IOException {
        cpuTime -= cpuClock();
        step.finish();
        next.flush();
        WORK.debug(
                "partition {} took {} ns and sent {} bytes", task.partition(), cpuTime + cpuClock(), next.bytesSent());
        if (last) {
            NodeState.of(job, task.context()).partitionFinished();
        }
    }

    @Override
    public void release() throws IOException {
        step.release();
    }

    private static long cpuClock() {
        return WORK.isDebugEnabled() ? ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() : 0;
    }
}
