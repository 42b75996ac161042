package org.asterixjedi.index.runtime.steps;

import java.nio.ByteBuffer;
import org.apache.hyracks.api.dataflow.IConnectorDescriptor;
import org.apache.hyracks.api.dataflow.value.ISerializerDeserializer;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.apache.hyracks.api.job.JobSpecification;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.primitive.LongPointable;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.apache.hyracks.dataflow.std.connectors.MToNPartitioningConnectorDescriptor;
import org.asterixjedi.index.engine.EndMarkers;
import org.asterixjedi.index.runtime.RowWriter;
import org.asterixjedi.internal.steps.Outbox;

/** The blocks of {@link Outbox}es as rows of two fields: the partition to go to, and the bytes. */
public final class Blocks {
    private Blocks() {}

    public static RecordDescriptor descriptor() {
        return new RecordDescriptor(new ISerializerDeserializer<?>[2]);
    }

    /** A step behind this connector finishes only if all partitions of the step before it have. */
    public static IConnectorDescriptor connector(JobSpecification job) {
        return EndMarkers.on(
                job,
                new MToNPartitioningConnectorDescriptor(
                        job,
                        task -> (frame, row, partitions) -> (int) LongPointable.getLong(
                                frame.getBuffer().array(), frame.getAbsoluteFieldStartOffset(row, 0) + 1)));
    }

    public static Outbox outbox(RowWriter output, int receivers) {
        IPointable bytes = new VoidPointable();
        return new Outbox(receivers, (receiver, block, length) -> {
            bytes.set(block, 0, length);
            output.add(receiver).addValue(bytes);
            output.endRow();
        });
    }

    public static ByteBuffer of(ITupleReference row) {
        return ByteBuffer.wrap(row.getFieldData(1), row.getFieldStart(1), row.getFieldLength(1));
    }
}
