package org.asterixjedi.index.runtime;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.apache.hyracks.api.comm.IFrameWriter;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.util.CleanupUtils;
import org.apache.hyracks.api.util.ExceptionUtils;
import org.apache.hyracks.dataflow.common.comm.io.FrameTupleAccessor;
import org.apache.hyracks.dataflow.common.data.accessors.FrameTupleReference;
import org.apache.hyracks.dataflow.std.base.AbstractOperatorNodePushable;
import org.asterixjedi.internal.function.FunctionErrors;
import org.jspecify.annotations.Nullable;

/** Runs a {@link RowProcessor} under Hyracks's protocol of open, next frame, fail and close, on each of its inputs. */
final class RowPushable extends AbstractOperatorNodePushable {
    private final IHyracksTaskContext context;
    private final int partition;
    private final List<RecordDescriptor> inputs;
    private final RowProcessor.Factory factory;
    private final SortedMap<Integer, Pair<IFrameWriter, RecordDescriptor>> writers = new TreeMap<>();
    private final List<IFrameWriter> opened = new ArrayList<>();
    private final List<RowWriter> outputs = new ArrayList<>();
    private @Nullable RowProcessor processor;
    private int closedInputs;
    private boolean failed;

    RowPushable(
            IHyracksTaskContext context, int partition, List<RecordDescriptor> inputs, RowProcessor.Factory factory) {
        this.context = context;
        this.partition = partition;
        this.inputs = inputs;
        this.factory = factory;
    }

    @Override
    public void initialize() {}

    @Override
    public void deinitialize() {}

    @Override
    public int getInputArity() {
        return inputs.size();
    }

    @Override
    public void setOutputFrameWriter(int output, IFrameWriter writer, RecordDescriptor record) {
        writers.put(output, new Pair<>(writer, record));
    }

    @Override
    public IFrameWriter getInputFrameWriter(int input) {
        FrameTupleAccessor frame = new FrameTupleAccessor(inputs.get(input));
        return new IFrameWriter() {
            @Override
            public void open() throws HyracksDataException {
                openOnce();
            }

            @Override
            public void nextFrame(ByteBuffer buffer) throws HyracksDataException {
                frame.reset(buffer);
                process(frame);
            }

            @Override
            public void flush() throws HyracksDataException {
                flushOutputs();
            }

            @Override
            public void fail() {
                failOutputs();
            }

            @Override
            public void close() throws HyracksDataException {
                closeInput();
            }
        };
    }

    private synchronized void openOnce() throws HyracksDataException {
        if (processor != null || failed) {
            return;
        }
        attempt(() -> {
            for (Pair<IFrameWriter, RecordDescriptor> writer : writers.values()) {
                opened.add(writer.first);
                writer.first.open();
                outputs.add(new RowWriter(context, writer.first, writer.second.getFieldCount()));
            }
            processor = factory.create(new RowProcessor.Task(context, partition, outputs));
        });
    }

    private synchronized void process(FrameTupleAccessor frame) throws HyracksDataException {
        FrameTupleReference row = new FrameTupleReference();
        attempt(() -> {
            for (int i = 0; i < frame.getTupleCount() && !failed; i++) {
                row.reset(frame, i);
                Objects.requireNonNull(processor).process(row);
            }
        });
    }

    private interface Work {
        void run() throws IOException;
    }

    /** After an Error, or an open that has thrown, Hyracks may close an operator without calling fail. */
    private void attempt(Work work) throws HyracksDataException {
        boolean done = false;
        try {
            work.run();
            done = true;
        } catch (IOException | RuntimeException e) {
            throw explained(e);
        } finally {
            if (!done) {
                failOutputs();
            }
        }
    }

    private synchronized void flushOutputs() throws HyracksDataException {
        for (RowWriter output : outputs) {
            output.flush();
        }
    }

    private synchronized void failOutputs() {
        if (!failed) {
            failed = true;
            opened.forEach(writer -> CleanupUtils.fail(writer, null));
        }
    }

    private synchronized void closeInput() throws HyracksDataException {
        if (++closedInputs < inputs.size() && !failed) {
            return;
        }
        Throwable failure = null;
        if (processor != null) {
            failure = failed ? null : finish(processor);
            try {
                processor.release();
            } catch (IOException | RuntimeException e) {
                failure = ExceptionUtils.suppress(failure, e);
            }
            processor = null;
        }
        for (IFrameWriter writer : opened) {
            failure = CleanupUtils.close(writer, failure);
        }
        opened.clear();
        if (failure != null) {
            throw HyracksDataException.create(failure);
        }
    }

    private @Nullable Throwable finish(RowProcessor open) {
        try {
            attempt(() -> {
                open.finish();
                for (RowWriter output : outputs) {
                    output.sendRest();
                }
            });
            return null;
        } catch (Throwable thrown) {
            return thrown;
        }
    }

    /** Any other input or output than the engine's own is that of a join's temporary files. */
    private static HyracksDataException explained(Exception failure) {
        if (failure instanceof UncheckedIOException e && e.getCause() != null) {
            return explained(e.getCause());
        }
        if (failure instanceof RuntimeException e) {
            return FunctionErrors.wrap(e);
        }
        if (failure instanceof HyracksDataException e) {
            return e;
        }
        return failure instanceof ClosedChannelException
                ? HyracksDataException.create(new InterruptedException())
                : FunctionErrors.of("A similarity join cannot use its temporary files: " + failure.getMessage());
    }
}
