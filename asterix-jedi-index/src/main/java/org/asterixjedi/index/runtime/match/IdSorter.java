package org.asterixjedi.index.runtime.match;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.asterix.formats.nontagged.BinaryComparatorFactoryProvider;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.hyracks.api.comm.IFrameWriter;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.dataflow.value.IBinaryComparator;
import org.apache.hyracks.api.dataflow.value.IBinaryComparatorFactory;
import org.apache.hyracks.api.dataflow.value.ISerializerDeserializer;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.dataflow.common.comm.io.FrameTupleAccessor;
import org.apache.hyracks.dataflow.common.data.accessors.FrameTupleReference;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.apache.hyracks.dataflow.common.utils.TupleUtils;
import org.apache.hyracks.dataflow.std.sort.Algorithm;
import org.apache.hyracks.dataflow.std.sort.ExternalSortRunGenerator;
import org.apache.hyracks.dataflow.std.sort.ExternalSortRunMerger;
import org.apache.hyracks.storage.common.MultiComparator;
import org.asterixjedi.index.engine.Cancellation;
import org.asterixjedi.index.runtime.RowWriter;
import org.jspecify.annotations.Nullable;

/** Sorts ids as ORDER BY does, with the engine's own external sort. Each carries a message along. */
final class IdSorter {
    interface Reader {
        /** {@code repeated} says that the id equals the one before. */
        void read(ByteBuffer message, boolean repeated) throws IOException;
    }

    private static final int LEAST_FRAMES = 4;
    private static final int[] KEYS = {0, 1};
    private static final RecordDescriptor SIDE_ID_MESSAGE = new RecordDescriptor(new ISerializerDeserializer<?>[3]);
    static final IBinaryComparatorFactory ORDER =
            BinaryComparatorFactoryProvider.INSTANCE.getBinaryComparatorFactory(BuiltinType.ANY, true);

    private final IHyracksTaskContext task;
    private final int frames;
    private final ExternalSortRunGenerator runs;
    private final RowWriter input;

    IdSorter(IHyracksTaskContext task, long memory) throws HyracksDataException {
        this.task = task;
        frames = (int) Math.max(LEAST_FRAMES, memory / task.getInitialFrameSize());
        IBinaryComparatorFactory[] orders = {ORDER, ORDER};
        runs = new ExternalSortRunGenerator(task, KEYS, null, orders, SIDE_ID_MESSAGE, Algorithm.MERGE_SORT, frames);
        input = new RowWriter(task, runs, SIDE_ID_MESSAGE.getFieldCount());
    }

    void add(int side, ByteBuffer id, ByteBuffer message) throws HyracksDataException {
        input.add(side).addValue(Messages.value(id));
        input.addValue(Messages.value(message));
        input.endRow();
    }

    /** By side, and then by id. */
    void forEach(Reader reader) throws HyracksDataException {
        input.sendRest();
        runs.close();
        IBinaryComparator[] orders = {ORDER.createBinaryComparator(), ORDER.createBinaryComparator()};
        FrameTupleAccessor frame = new FrameTupleAccessor(SIDE_ID_MESSAGE);
        IFrameWriter output = new IFrameWriter() {
            private final FrameTupleReference row = new FrameTupleReference();
            private @Nullable ITupleReference before;

            @Override
            public void nextFrame(ByteBuffer buffer) throws HyracksDataException {
                Cancellation.check();
                frame.reset(buffer);
                for (int index = 0; index < frame.getTupleCount(); index++) {
                    row.reset(frame, index);
                    try {
                        reader.read(
                                ByteBuffer.wrap(row.getFieldData(2), row.getFieldStart(2), row.getFieldLength(2)),
                                before != null && new MultiComparator(orders).compare(before, row) == 0);
                    } catch (IOException e) {
                        throw HyracksDataException.create(e);
                    }
                    before = TupleUtils.copyTuple(row);
                }
            }

            @Override
            public void open() {}

            @Override
            public void fail() {}

            @Override
            public void close() {}
        };
        if (runs.getRuns().isEmpty() && runs.getSorter().hasRemaining()) {
            runs.getSorter().flush(output);
        }
        runs.getSorter().close();
        if (!runs.getRuns().isEmpty()) {
            new ExternalSortRunMerger(
                            task, runs.getRuns(), KEYS, orders, null, SIDE_ID_MESSAGE, frames, Integer.MAX_VALUE)
                    .process(output);
        }
    }
}
