package org.asterixjedi.index.runtime.steps;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hyracks.api.context.IHyracksJobletContext;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.util.CleanupUtils;
import org.apache.hyracks.dataflow.std.base.AbstractStateObject;
import org.asterixjedi.internal.spill.Scratch;

/** The partitions of a {@link StepJob} on one node, which its operators share. It closes them, however the job ends. */
public final class NodeState<P extends Closeable> extends AbstractStateObject {
    private final StepJob<P> job;
    private final IHyracksJobletContext joblet;
    private final int[] numbers;
    private final int[] inputs = new int[2];
    private final Map<Integer, P> partitions = new HashMap<>();
    private int runningTasks;
    private int finishedPartitions;
    private boolean ended;

    private NodeState(StepJob<P> job, IHyracksJobletContext joblet) {
        super(joblet.getJobId(), job.id());
        this.job = job;
        this.joblet = joblet;
        String node = joblet.getServiceContext().getNodeId();
        numbers = IntStream.range(0, job.locations().size())
                .filter(number -> job.locations().get(number).equals(node))
                .toArray();
    }

    /** The state on a task's node, which lasts at least as long as the task. */
    @SuppressWarnings("unchecked") // The job's id names it.
    static <P extends Closeable> NodeState<P> of(StepJob<P> job, IHyracksTaskContext task) {
        synchronized (task.getJobletContext()) {
            if (task.getStateObject(job.id()) == null) {
                NodeState<P> node = new NodeState<>(job, task.getJobletContext());
                task.setStateObject(node);
                task.getJobletContext().registerDeallocatable(node::end);
            }
            NodeState<P> node = (NodeState<P>) task.getStateObject(job.id());
            node.retain();
            task.registerDeallocatable(node::release);
            return node;
        }
    }

    /** Files that the engine deletes when the job ends, if they are still there. */
    public static Scratch scratch(IHyracksJobletContext joblet) {
        return () -> joblet.createManagedWorkspaceFile("jsim-join").getFile().toPath();
    }

    /** The node's partitions take turns, for each of a job's two inputs. */
    synchronized P nextFor(int input) throws IOException {
        return partition(numbers[++inputs[input] % numbers.length]);
    }

    synchronized P partition(int number) throws IOException {
        P partition = partitions.get(number);
        if (partition == null) {
            partition = job.newPartition(number, scratch(joblet));
            partitions.put(number, partition);
        }
        return partition;
    }

    private synchronized void retain() {
        runningTasks++;
    }

    private synchronized void release() {
        runningTasks--;
        closeIfUnused();
    }

    synchronized void partitionFinished() {
        if (++finishedPartitions == numbers.length) {
            end();
        }
    }

    private synchronized void end() {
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
