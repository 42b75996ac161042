package org.asterixjedi.index.inspect;

import java.io.Serializable;
import java.util.List;
import org.apache.asterix.formats.nontagged.SerializerDeserializerProvider;
import org.apache.asterix.om.utils.RecordUtil;
import org.apache.hyracks.api.comm.VSizeFrame;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.dataflow.IOperatorNodePushable;
import org.apache.hyracks.api.dataflow.value.IRecordDescriptorProvider;
import org.apache.hyracks.api.dataflow.value.ISerializerDeserializer;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.job.JobSpecification;
import org.apache.hyracks.api.util.CleanupUtils;
import org.apache.hyracks.dataflow.common.comm.io.FrameTupleAppender;
import org.apache.hyracks.dataflow.common.comm.util.FrameUtils;
import org.apache.hyracks.dataflow.std.base.AbstractSingleActivityOperatorDescriptor;
import org.apache.hyracks.dataflow.std.base.AbstractUnaryOutputSourceOperatorNodePushable;

/** Gives a few open records, in one column, wherever it runs. */
final class RowsOperator extends AbstractSingleActivityOperatorDescriptor {
    private static final long serialVersionUID = 1L;

    private final Rows rows;

    RowsOperator(JobSpecification job, Rows rows) {
        super(job, 0, 1);
        this.rows = rows;
        outRecDescs[0] = new RecordDescriptor(new ISerializerDeserializer<?>[] {
            SerializerDeserializerProvider.INSTANCE.getSerializerDeserializer(RecordUtil.FULLY_OPEN_RECORD_TYPE)
        });
    }

    @Override
    public IOperatorNodePushable createPushRuntime(
            IHyracksTaskContext task, IRecordDescriptorProvider descriptors, int partition, int partitions) {
        return new AbstractUnaryOutputSourceOperatorNodePushable() {
            @Override
            public void initialize() throws HyracksDataException {
                try {
                    writer.open();
                    FrameTupleAppender appender = new FrameTupleAppender(new VSizeFrame(task));
                    for (byte[] row : rows.of(task, partition)) {
                        FrameUtils.appendToWriter(writer, appender, new int[] {row.length}, row, 0, row.length);
                    }
                    appender.write(writer, true);
                } catch (HyracksDataException | RuntimeException | Error e) {
                    CleanupUtils.fail(writer, e);
                    throw e;
                } finally {
                    writer.close();
                }
            }
        };
    }

    /** Runs on a node. */
    interface Rows extends Serializable {
        List<byte[]> of(IHyracksTaskContext task, int partition) throws HyracksDataException;
    }
}
