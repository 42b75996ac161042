package org.asterixjedi.index.inspect;

import java.nio.ByteBuffer;
import java.util.List;
import org.apache.asterix.om.base.AInt64;
import org.apache.hyracks.algebricks.common.constraints.AlgebricksAbsolutePartitionConstraint;
import org.apache.hyracks.algebricks.common.constraints.AlgebricksPartitionConstraint;
import org.apache.hyracks.algebricks.common.constraints.AlgebricksPartitionConstraintHelper;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.dataflow.IOperatorDescriptor;
import org.apache.hyracks.api.dataflow.IOperatorNodePushable;
import org.apache.hyracks.api.dataflow.value.IRecordDescriptorProvider;
import org.apache.hyracks.api.dataflow.value.ISerializerDeserializer;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.job.JobSpecification;
import org.apache.hyracks.api.util.CleanupUtils;
import org.apache.hyracks.dataflow.common.comm.io.FrameTupleAccessor;
import org.apache.hyracks.dataflow.common.data.marshalling.ByteArraySerializerDeserializer;
import org.apache.hyracks.dataflow.std.base.AbstractSingleActivityOperatorDescriptor;
import org.apache.hyracks.dataflow.std.base.AbstractUnaryInputUnaryOutputOperatorNodePushable;
import org.apache.hyracks.dataflow.std.base.AbstractUnaryOutputSourceOperatorNodePushable;
import org.apache.hyracks.dataflow.std.connectors.MToNBroadcastConnectorDescriptor;

/** Adds up the counts of all partitions into one row. */
final class SumOperator extends RowsOperator {
    private static final long serialVersionUID = 1L;
    private static final RecordDescriptor COUNTS =
            new RecordDescriptor(new ISerializerDeserializer<?>[] {ByteArraySerializerDeserializer.INSTANCE});

    private final List<String> fields;

    private SumOperator(JobSpecification job, List<String> fields) {
        super(job, 1);
        this.fields = fields;
    }

    /** Adds a count on each partition to the job, and their sum, which it returns with its location. */
    static Pair<IOperatorDescriptor, AlgebricksPartitionConstraint> over(
            JobSpecification job,
            IndexCountsFunction.PartitionCounter counter,
            AlgebricksPartitionConstraint partitions,
            List<String> fields) {
        IOperatorDescriptor counts = new CountOperator(job, counter);
        AlgebricksPartitionConstraintHelper.setPartitionConstraintInJobSpec(job, counts, partitions);
        SumOperator sum = new SumOperator(job, fields);
        job.connect(new MToNBroadcastConnectorDescriptor(job), counts, 0, sum, 0);
        String[] nodes = ((AlgebricksAbsolutePartitionConstraint) partitions).getLocations();
        return new Pair<>(sum, AlgebricksAbsolutePartitionConstraint.randomLocation(nodes));
    }

    @Override
    public IOperatorNodePushable createPushRuntime(
            IHyracksTaskContext task, IRecordDescriptorProvider descriptors, int partition, int partitions) {
        return new AbstractUnaryInputUnaryOutputOperatorNodePushable() {
            private final long[] sums = new long[fields.size()];
            private boolean failed;

            @Override
            public void open() throws HyracksDataException {
                writer.open();
            }

            @Override
            public void nextFrame(ByteBuffer frame) {
                FrameTupleAccessor tuples = new FrameTupleAccessor(COUNTS);
                tuples.reset(frame);
                for (int tuple = 0; tuple < tuples.getTupleCount(); tuple++) {
                    int start = tuples.getAbsoluteFieldStartOffset(tuple, 0);
                    for (int field = 0; field < sums.length; field++) {
                        sums[field] += frame.getLong(start + field * Long.BYTES);
                    }
                }
            }

            @Override
            public void fail() throws HyracksDataException {
                failed = true;
                writer.fail();
            }

            @Override
            public void close() throws HyracksDataException {
                try {
                    if (!failed) {
                        Row row = new Row();
                        for (int field = 0; field < sums.length; field++) {
                            row.with(fields.get(field), new AInt64(sums[field]));
                        }
                        send(List.of(row.toBytes()), task, writer);
                    }
                } catch (HyracksDataException | RuntimeException e) {
                    CleanupUtils.fail(writer, e);
                    throw e;
                } finally {
                    writer.close();
                }
            }
        };
    }

    private static final class CountOperator extends AbstractSingleActivityOperatorDescriptor {
        private static final long serialVersionUID = 1L;

        private final IndexCountsFunction.PartitionCounter counter;

        CountOperator(JobSpecification job, IndexCountsFunction.PartitionCounter counter) {
            super(job, 0, 1);
            this.counter = counter;
            outRecDescs[0] = COUNTS;
        }

        @Override
        public IOperatorNodePushable createPushRuntime(
                IHyracksTaskContext task, IRecordDescriptorProvider descriptors, int partition, int partitions) {
            return new AbstractUnaryOutputSourceOperatorNodePushable() {
                @Override
                public void initialize() throws HyracksDataException {
                    produce(writer, () -> {
                        long[] counts = counter.count(task, partition);
                        ByteBuffer bytes = ByteBuffer.allocate(counts.length * Long.BYTES);
                        bytes.asLongBuffer().put(counts);
                        send(List.of(bytes.array()), task, writer);
                    });
                }
            };
        }
    }
}
