package org.asterixjedi.index.join;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.apache.hyracks.api.context.IHyracksJobletContext;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.io.IFileHandle;
import org.apache.hyracks.api.io.IIOManager;
import org.apache.logging.log4j.LogManager;
import org.jspecify.annotations.Nullable;

/** Bytes that are appended and then read at random. They stay in memory up to a budget, and go to a file beyond it. */
final class PagedBytes {
    static final int PAGE = 4096;

    private final IHyracksJobletContext job;
    private final IIOManager io;
    /** A page's slot is its number modulo the number of slots. */
    private final @Nullable ByteBuffer[] slots;

    private final long[] pageInSlot;
    private final boolean[] unwritten;
    private @Nullable IFileHandle file;
    private long length;

    PagedBytes(IHyracksTaskContext context, long budget) {
        this.job = context.getJobletContext();
        this.io = context.getIoManager();
        int count = (int) Math.max(1, budget / PAGE);
        this.slots = new ByteBuffer[count];
        this.pageInSlot = new long[count];
        this.unwritten = new boolean[count];
    }

    long length() {
        return length;
    }

    /** All appends come before the first read. */
    void append(byte[] source, int offset, int count) throws HyracksDataException {
        for (int done = 0; done < count; ) {
            int within = (int) (length % PAGE);
            int part = Math.min(count - done, PAGE - within);
            ByteBuffer page = within == 0 ? newPage(length / PAGE) : page(length / PAGE);
            page.put(within, source, offset + done, part);
            length += part;
            done += part;
        }
    }

    void read(long position, byte[] target, int count) throws HyracksDataException {
        for (int done = 0; done < count; ) {
            int within = (int) ((position + done) % PAGE);
            int part = Math.min(count - done, PAGE - within);
            page((position + done) / PAGE).get(within, target, done, part);
            done += part;
        }
    }

    /** A page, until the next call. */
    ByteBuffer page(long number) throws HyracksDataException {
        int slot = (int) (number % slots.length);
        if (pageInSlot[slot] != number) {
            io.syncRead(file(), number * PAGE, takeSlot(slot, number).clear());
        }
        return Objects.requireNonNull(slots[slot]);
    }

    private ByteBuffer newPage(long number) throws HyracksDataException {
        int slot = (int) (number % slots.length);
        ByteBuffer page = takeSlot(slot, number);
        unwritten[slot] = true;
        return page;
    }

    private ByteBuffer takeSlot(int slot, long number) throws HyracksDataException {
        ByteBuffer page = slots[slot];
        if (page == null) {
            page = ByteBuffer.allocate(PAGE);
            slots[slot] = page;
        } else if (unwritten[slot]) {
            io.syncWrite(file(), pageInSlot[slot] * PAGE, page.clear());
            unwritten[slot] = false;
        }
        pageInSlot[slot] = number;
        return page;
    }

    private IFileHandle file() throws HyracksDataException {
        if (file == null) {
            IFileHandle opened = io.open(
                    job.createManagedWorkspaceFile("jsim-join"),
                    IIOManager.FileReadWriteMode.READ_WRITE,
                    IIOManager.FileSyncMode.METADATA_ASYNC_DATA_ASYNC);
            // The end of the job is the one moment that comes on every path, a failed build included.
            job.registerDeallocatable(() -> close(opened));
            file = opened;
        }
        return file;
    }

    private void close(IFileHandle opened) {
        try {
            io.close(opened);
        } catch (HyracksDataException e) {
            LogManager.getLogger(PagedBytes.class).warn("Could not close a similarity join's file", e);
        }
    }
}
