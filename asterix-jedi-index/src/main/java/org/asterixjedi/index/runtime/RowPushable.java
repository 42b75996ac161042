package org.asterixjedi.index.runtime;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.apache.hyracks.api.dataflow.value.RecordDescriptor;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.util.CleanupUtils;
import org.apache.hyracks.api.util.ExceptionUtils;
import org.apache.hyracks.dataflow.common.comm.io.FrameTupleAccessor;
import org.apache.hyracks.dataflow.common.data.accessors.FrameTupleReference;
import org.apache.hyracks.dataflow.std.base.AbstractUnaryInputUnaryOutputOperatorNodePushable;
import org.asterixjedi.internal.function.FunctionErrors;
import org.jspecify.annotations.Nullable;

/** Runs a {@link RowProcessor} under Hyracks's protocol of open, next frame, fail and close. */
public final class RowPushable extends AbstractUnaryInputUnaryOutputOperatorNodePushable {
    private final RowProcessor.Task task;
    private final RowProcessor.Factory factory;
    private final FrameTupleAccessor frame;
    private final FrameTupleReference row = new FrameTupleReference();
    private @Nullable RowWriter output;
    private @Nullable RowProcessor processor;
    private boolean failed;

    public RowPushable(RowProcessor.Task task, RecordDescriptor input, RowProcessor.Factory factory) {
        this.task = task;
        this.factory = factory;
        this.frame = new FrameTupleAccessor(input);
    }

    @Override
    public void open() throws HyracksDataException {
        // Hyracks closes an operator whose open has thrown without calling fail.
        failed = true;
        writer.open();
        output = new RowWriter(task.context(), writer, recordDesc.getFieldCount());
        processor = factory.create(task, output);
        processor.open();
        failed = false;
    }

    @Override
    public void nextFrame(ByteBuffer buffer) throws HyracksDataException {
        frame.reset(buffer);
        try {
            for (int i = 0; i < frame.getTupleCount(); i++) {
                row.reset(frame, i);
                Objects.requireNonNull(processor).process(row);
            }
        } catch (RuntimeException e) {
            throw FunctionErrors.wrap(e);
        }
    }

    @Override
    public void flush() throws HyracksDataException {
        Objects.requireNonNull(output).flush();
    }

    @Override
    public void fail() throws HyracksDataException {
        failed = true;
        writer.fail();
    }

    @Override
    public void close() throws HyracksDataException {
        Throwable failure = null;
        if (processor != null) {
            failure = failed ? null : finish(processor);
            try {
                processor.release();
            } catch (HyracksDataException | RuntimeException e) {
                failure = ExceptionUtils.suppress(failure, e);
            }
        }
        failure = CleanupUtils.close(writer, failure);
        if (failure != null) {
            throw HyracksDataException.create(failure);
        }
    }

    private @Nullable Throwable finish(RowProcessor open) {
        try {
            open.finish();
            Objects.requireNonNull(output).sendRest();
            return null;
        } catch (Throwable thrown) {
            Throwable failure = thrown instanceof RuntimeException e ? FunctionErrors.wrap(e) : thrown;
            CleanupUtils.fail(writer, failure);
            return failure;
        }
    }
}
