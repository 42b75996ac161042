package org.asterixjedi.index.inspect;

import java.util.List;
import org.apache.asterix.formats.nontagged.SerializerDeserializerProvider;
import org.apache.asterix.om.utils.RecordUtil;
import org.apache.hyracks.api.comm.IFrameWriter;
import org.apache.hyracks.api.comm.VSizeFrame;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.dataflow.value.ISerializerDeserializer;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.job.JobSpecification;
import org.apache.hyracks.api.util.CleanupUtils;
import org.apache.hyracks.dataflow.common.comm.io.FrameTupleAppender;
import org.apache.hyracks.dataflow.common.comm.util.FrameUtils;
import org.apache.hyracks.dataflow.std.base.AbstractSingleActivityOperatorDescriptor;

/** An operator that gives a few open records, in one column. */
abstract class RowsOperator extends AbstractSingleActivityOperatorDescriptor {
    private static final long serialVersionUID = 1L;

    RowsOperator(JobSpecification job, int inputs) {
        super(job, inputs, 1);
        outRecDescs[0] = new RecordDescriptor(new ISerializerDeserializer<?>[] {
            SerializerDeserializerProvider.INSTANCE.getSerializerDeserializer(RecordUtil.FULLY_OPEN_RECORD_TYPE)
        });
    }

    /** Sends tuples of one column to an open writer. */
    static void send(List<byte[]> rows, IHyracksTaskContext task, IFrameWriter writer) throws HyracksDataException {
        FrameTupleAppender appender = new FrameTupleAppender(new VSizeFrame(task));
        for (byte[] row : rows) {
            FrameUtils.appendToWriter(writer, appender, new int[] {row.length}, row, 0, row.length);
        }
        appender.write(writer, true);
    }

    /** Runs the work of a source operator between the opening and the closing of its output. */
    static void produce(IFrameWriter writer, Work work) throws HyracksDataException {
        try {
            writer.open();
            work.run();
        } catch (HyracksDataException | RuntimeException | Error e) {
            CleanupUtils.fail(writer, e);
            throw e;
        } finally {
            writer.close();
        }
    }

    /** Writes frames. */
    interface Work {
        void run() throws HyracksDataException;
    }
}
