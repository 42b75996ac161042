package org.asterixjedi.index.runtime.join;

import java.io.IOException;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.hyracks.api.context.IHyracksJobletContext;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.util.CleanupUtils;
import org.apache.hyracks.dataflow.std.base.AbstractStateObject;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.RowWriter;
import org.asterixjedi.internal.function.DistanceMemory;
import org.asterixjedi.internal.join.JoinInput;
import org.asterixjedi.internal.join.JoinPartition;
import org.asterixjedi.internal.join.JoinSpec;
import org.asterixjedi.internal.join.Side;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.steps.Outbox;

/**
 * One join in a job, as all its operators know it. They share its {@link JoinPartition}s through the node's state.
 *
 * @param locations the node of each partition
 */
public record JoinJob(UUID id, JoinSpec spec, PairRows.Spec rows, List<String> locations) implements Serializable {
    /** The partition of an operator that runs at the join's locations. */
    JoinPartition partitionOf(RowProcessor.Task task) throws IOException {
        return onNode(task.context()).partition(task.partition());
    }

    /** An input for a task anywhere. Its rows stay on their node, with the node's partitions taking turns. */
    JoinInput newInput(Side side, RowProcessor.Task task) throws IOException {
        OnNode node = onNode(task.context());
        return node.partition(node.nextFor(side)).newInput(side, new PairRows(rows, task));
    }

    /** Says that the last step of a partition is through. */
    void finished(RowProcessor.Task task) {
        onNode(task.context()).partitionFinished();
    }

    /** An outbox to the join's partitions. */
    Outbox outbox(RowWriter output) {
        return Blocks.outbox(output, locations.size());
    }

    private OnNode onNode(IHyracksTaskContext task) {
        synchronized (task.getJobletContext()) {
            if (task.getStateObject(id) == null) {
                OnNode node = new OnNode(this, task.getJobletContext());
                task.setStateObject(node);
                task.getJobletContext().registerDeallocatable(node::end);
            }
            OnNode node = (OnNode) task.getStateObject(id);
            node.retain();
            task.registerDeallocatable(node::release);
            return node;
        }
    }

    private static final class OnNode extends AbstractStateObject {
        private final JoinJob job;
        private final IHyracksJobletContext joblet;
        private final int[] numbers;
        private final Map<Side, Integer> inputs = new EnumMap<>(Side.class);
        private final Map<Integer, JoinPartition> partitions = new HashMap<>();
        private int runningTasks;
        private int finishedPartitions;
        private boolean ended;

        OnNode(JoinJob job, IHyracksJobletContext joblet) {
            super(joblet.getJobId(), job.id());
            this.job = job;
            this.joblet = joblet;
            String node = joblet.getServiceContext().getNodeId();
            numbers = IntStream.range(0, job.locations().size())
                    .filter(number -> job.locations().get(number).equals(node))
                    .toArray();
        }

        synchronized int nextFor(Side side) {
            return numbers[inputs.merge(side, 1, Integer::sum) % numbers.length];
        }

        synchronized JoinPartition partition(int number) throws IOException {
            JoinPartition partition = partitions.get(number);
            if (partition == null) {
                Scratch scratch = () ->
                        joblet.createManagedWorkspaceFile("jsim-join").getFile().toPath();
                partition = new JoinPartition(job.spec(), number, DistanceMemory.budget(), scratch);
                partitions.put(number, partition);
            }
            return partition;
        }

        synchronized void retain() {
            runningTasks++;
        }

        synchronized void release() {
            runningTasks--;
            closeIfUnused();
        }

        synchronized void partitionFinished() {
            if (++finishedPartitions == numbers.length) {
                end();
            }
        }

        synchronized void end() {
            ended = true;
            closeIfUnused();
        }

        /** In a job that is cancelled, the last step and even the job can end before the other steps do. */
        private void closeIfUnused() {
            if (ended && runningTasks == 0) {
                partitions.values().forEach(partition -> CleanupUtils.close(partition, null));
                partitions.clear();
            }
        }
    }
}
