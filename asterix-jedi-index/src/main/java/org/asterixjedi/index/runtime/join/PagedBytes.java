package org.asterixjedi.index.runtime.join;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.apache.hyracks.api.context.IHyracksJobletContext;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.util.CleanupUtils;
import org.jspecify.annotations.Nullable;

/** Bytes that are appended and then read at random. They stay in memory up to a budget, and go to a file beyond it. */
final class PagedBytes {
    static final int PAGE = 4096;

    private final IHyracksJobletContext job;
    /** A page's slot is its number modulo the number of slots. */
    private final @Nullable ByteBuffer[] slots;

    private final long[] pageInSlot;
    private final boolean[] unwritten;
    private @Nullable FileChannel file;
    private long length;

    PagedBytes(IHyracksTaskContext context, long budget) {
        this.job = context.getJobletContext();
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
            transfer(takeSlot(slot, number), number, false);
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
            transfer(page, pageInSlot[slot], true);
            unwritten[slot] = false;
        }
        pageInSlot[slot] = number;
        return page;
    }

    /** Goes to the file directly: the engine's I/O manager hands each request to another thread, which costs far more. */
    private void transfer(ByteBuffer page, long number, boolean write) throws HyracksDataException {
        try {
            for (page.clear(); page.hasRemaining(); ) {
                long position = number * PAGE + page.position();
                if ((write ? file().write(page, position) : file().read(page, position)) < 0) {
                    throw new EOFException("the scratch file of a similarity join is cut short");
                }
            }
        } catch (IOException e) {
            throw HyracksDataException.create(e);
        }
    }

    private FileChannel file() throws IOException {
        if (file == null) {
            Path path = job.createManagedWorkspaceFile("jsim-join").getFile().toPath();
            FileChannel opened = FileChannel.open(
                    path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
            // The end of the job is the one moment that comes on every path, a failed build included.
            job.registerDeallocatable(() -> CleanupUtils.close(opened, null));
            file = opened;
        }
        return file;
    }
}
