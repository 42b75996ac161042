package org.asterixjedi.index.runtime.join;

import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.hyracks.algebricks.runtime.evaluators.EvaluatorContext;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.dataflow.ActivityId;
import org.apache.hyracks.api.dataflow.IActivityGraphBuilder;
import org.apache.hyracks.api.dataflow.IOperatorNodePushable;
import org.apache.hyracks.api.dataflow.TaskId;
import org.apache.hyracks.api.dataflow.value.IRecordDescriptorProvider;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.job.IOperatorDescriptorRegistry;
import org.apache.hyracks.api.job.JobId;
import org.apache.hyracks.dataflow.common.comm.io.FrameTupleAccessor;
import org.apache.hyracks.dataflow.common.data.accessors.FrameTupleReference;
import org.apache.hyracks.dataflow.std.base.AbstractActivityNode;
import org.apache.hyracks.dataflow.std.base.AbstractOperatorDescriptor;
import org.apache.hyracks.dataflow.std.base.AbstractStateObject;
import org.apache.hyracks.dataflow.std.base.AbstractUnaryInputSinkOperatorNodePushable;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.RowPushable;
import org.asterixjedi.index.runtime.RowWriter;
import org.asterixjedi.index.runtime.SimilarityMatcher;
import org.asterixjedi.internal.adm.AdmValues;
import org.asterixjedi.internal.function.FunctionErrors;
import org.asterixjedi.internal.function.TreeArgument;
import org.jspecify.annotations.Nullable;

/** The Hyracks operator that builds a {@link TransientIndex} on its second input, then probes it with its first. */
public final class TransientJoinDescriptor extends AbstractOperatorDescriptor {
    private static final long serialVersionUID = 1L;
    private static final int PROBE_INPUT = 0;
    private static final int BUILD_INPUT = 1;

    /** {@code unmatched} is what a left outer join pads with, and null for an inner join. */
    public record Spec(
            TreeArgument.Factory buildDocument,
            SimilarityMatcher.Spec matcher,
            @Nullable ATypeTag unmatched,
            int memoryFrames)
            implements Serializable {}

    private final Spec spec;

    public TransientJoinDescriptor(IOperatorDescriptorRegistry job, RecordDescriptor output, Spec spec) {
        super(job, 2, 1);
        this.outRecDescs[0] = output;
        this.spec = spec;
    }

    @Override
    public void contributeActivities(IActivityGraphBuilder graph) {
        Build build = new Build(new ActivityId(getOperatorId(), 0), spec);
        Probe probe = new Probe(new ActivityId(getOperatorId(), 1), build.getActivityId(), spec);
        graph.addActivity(this, build);
        graph.addSourceEdge(BUILD_INPUT, build, 0);
        graph.addActivity(this, probe);
        graph.addSourceEdge(PROBE_INPUT, probe, 0);
        graph.addTargetEdge(0, probe, 0);
        graph.addBlockingEdge(build, probe);
    }

    private static final class Built extends AbstractStateObject {
        private @Nullable TransientIndex index;

        Built(JobId job, TaskId task, TransientIndex index) {
            super(job, task);
            this.index = index;
        }

        /** The job keeps this object to its end, and should not keep the index with it. */
        TransientIndex take() {
            TransientIndex taken = Objects.requireNonNull(index);
            index = null;
            return taken;
        }
    }

    private static final class Build extends AbstractActivityNode {
        private static final long serialVersionUID = 1L;
        private final Spec spec;

        Build(ActivityId id, Spec spec) {
            super(id);
            this.spec = spec;
        }

        @Override
        public IOperatorNodePushable createPushRuntime(
                IHyracksTaskContext context, IRecordDescriptorProvider records, int partition, int partitions)
                throws HyracksDataException {
            RecordDescriptor input = records.getInputRecordDescriptor(id, 0);
            FrameTupleAccessor frame = new FrameTupleAccessor(input);
            FrameTupleReference row = new FrameTupleReference();
            TreeArgument document = spec.buildDocument().create(new EvaluatorContext(context));
            long budget = (long) spec.memoryFrames() * context.getInitialFrameSize();
            return new AbstractUnaryInputSinkOperatorNodePushable() {
                private TransientIndex.@Nullable Builder index;
                private boolean failed;

                @Override
                public void open() throws HyracksDataException {
                    try {
                        index = new TransientIndex.Builder(context, input.getFieldCount(), budget);
                    } catch (IOException e) {
                        throw HyracksDataException.create(e);
                    }
                }

                @Override
                public void nextFrame(ByteBuffer buffer) throws HyracksDataException {
                    frame.reset(buffer);
                    try {
                        for (int i = 0; i < frame.getTupleCount(); i++) {
                            row.reset(frame, i);
                            if (!AdmValues.isUnknown(document.evaluate(row))) {
                                Objects.requireNonNull(index).add(row, document.tree());
                            }
                        }
                    } catch (IOException e) {
                        throw HyracksDataException.create(e);
                    } catch (RuntimeException e) {
                        throw FunctionErrors.wrap(e);
                    }
                }

                @Override
                public void fail() {
                    failed = true;
                }

                @Override
                public void close() throws HyracksDataException {
                    try (TransientIndex.Builder builder = index) {
                        if (builder != null && !failed) {
                            JobId job = context.getJobletContext().getJobId();
                            context.setStateObject(new Built(job, new TaskId(id, partition), builder.build()));
                        }
                    } catch (IOException e) {
                        throw HyracksDataException.create(e);
                    }
                }
            };
        }
    }

    private static final class Probe extends AbstractActivityNode {
        private static final long serialVersionUID = 1L;
        private final ActivityId build;
        private final Spec spec;

        Probe(ActivityId id, ActivityId build, Spec spec) {
            super(id);
            this.build = build;
            this.spec = spec;
        }

        @Override
        public IOperatorNodePushable createPushRuntime(
                IHyracksTaskContext context, IRecordDescriptorProvider records, int partition, int partitions) {
            return new RowPushable(
                    new RowProcessor.Task(context, partition, partitions),
                    records.getInputRecordDescriptor(id, 0),
                    this::processor);
        }

        private RowProcessor processor(RowProcessor.Task task, RowWriter output) throws HyracksDataException {
            Built built = (Built) task.context().getStateObject(new TaskId(build, task.partition()));
            SimilarityMatcher matcher = new SimilarityMatcher(spec.matcher(), built.take(), task.evaluatorContext());
            ATypeTag unmatched = spec.unmatched();
            return row -> {
                if (!matcher.match(row, pair -> output.add(pair).endRow()) && unmatched != null) {
                    output.add(row).pad(unmatched, 0).endRow();
                }
            };
        }
    }
}
