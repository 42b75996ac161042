package org.asterixjedi.index.storage.write;

import java.nio.ByteBuffer;
import org.apache.hyracks.api.comm.IFrameWriter;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.storage.am.lsm.common.api.ILSMIndexFrameWriter;

/**
 * The output of a write operator, which leads to the commit of each record that is sent to it.
 *
 * <p>When a statement fails, the records that were written whole are still committed, as the engine does on a duplicate
 * key. Rolling them back would read the log backwards, a page for each entry. And recovery replays a write that was
 * rolled back if the same statement had committed that record before, after which later changes would not add up.
 */
final class CommitPath implements IFrameWriter {
    private final IFrameWriter next;
    private int unfinishedSends;

    CommitPath(IFrameWriter next) {
        this.next = next;
    }

    /** Runs the operator's writing of a frame. If that fails, it has the operator send the records that it finished. */
    void write(ILSMIndexFrameWriter operator, Step writing) throws HyracksDataException {
        try {
            writing.run();
        } catch (HyracksDataException | RuntimeException e) {
            commitFinished(operator, e);
            throw e;
        }
    }

    private void commitFinished(ILSMIndexFrameWriter operator, Exception failure) {
        // A second commit of a record would release its lock twice, on which the engine halts.
        if (unfinishedSends > 0) {
            return;
        }
        try {
            send(operator::flushPartialFrame);
        } catch (HyracksDataException | RuntimeException e) {
            failure.addSuppressed(e);
        }
    }

    /** Runs a step that sends records, even if the task has been cancelled. */
    void send(Step step) throws HyracksDataException {
        boolean interrupted = Thread.interrupted();
        try {
            unfinishedSends++;
            step.run();
            unfinishedSends--;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public void open() throws HyracksDataException {
        next.open();
    }

    @Override
    public void nextFrame(ByteBuffer frame) throws HyracksDataException {
        send(() -> next.nextFrame(frame));
    }

    @Override
    public void flush() throws HyracksDataException {
        next.flush();
    }

    @Override
    public void fail() throws HyracksDataException {
        next.fail();
    }

    @Override
    public void close() throws HyracksDataException {
        next.close();
    }

    /** Writes or sends records. */
    interface Step {
        void run() throws HyracksDataException;
    }
}
