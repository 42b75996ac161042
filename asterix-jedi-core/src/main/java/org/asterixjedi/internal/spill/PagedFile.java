package org.asterixjedi.internal.spill;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A growing array of bytes, which is in memory up to a budget and beyond that in a temporary file. For any thread. */
public final class PagedFile implements Closeable {
    private static final int PAGE_BYTES = 16 << 10;
    private static final int MOST_SLOTS = 1 << 18;

    private static final class Page {
        final byte[] bytes = new byte[PAGE_BYTES];
        long number;
        boolean dirty;
    }

    private final Scratch scratch;
    private final int slotCount;
    /** A page has one slot that it can be in: its number modulo their count. */
    private final List<Page> slots = new ArrayList<>();

    private @Nullable FileChannel file;
    private long size;

    public PagedFile(Scratch scratch, long memory) {
        this.scratch = scratch;
        this.slotCount = (int) Math.max(2, Math.min(MOST_SLOTS, memory / PAGE_BYTES));
    }

    public synchronized long size() {
        return size;
    }

    /** Returns where the bytes went. */
    public synchronized long append(byte[] bytes, int from, int length) throws IOException {
        long position = size;
        write(position, bytes, from, length);
        return position;
    }

    public synchronized void write(long position, byte[] bytes, int from, int length) throws IOException {
        for (int done = 0; done < length; ) {
            Page page = page((position + done) / PAGE_BYTES);
            int offset = (int) ((position + done) % PAGE_BYTES);
            int part = Math.min(length - done, PAGE_BYTES - offset);
            System.arraycopy(bytes, from + done, page.bytes, offset, part);
            page.dirty = true;
            done += part;
            size = Math.max(size, position + done);
        }
    }

    public synchronized void read(long position, byte[] bytes, int from, int length) throws IOException {
        for (int done = 0; done < length; ) {
            int offset = (int) ((position + done) % PAGE_BYTES);
            int part = Math.min(length - done, PAGE_BYTES - offset);
            System.arraycopy(page((position + done) / PAGE_BYTES).bytes, offset, bytes, from + done, part);
            done += part;
        }
    }

    private Page page(long number) throws IOException {
        if (number == slots.size() && number < slotCount) {
            Page added = new Page();
            added.number = number;
            slots.add(added);
        }
        Page page = slots.get((int) (number % slotCount));
        if (page.number != number) {
            FileChannel spilled = file();
            for (ByteBuffer out = ByteBuffer.wrap(page.bytes); page.dirty && out.hasRemaining(); ) {
                spilled.write(out, page.number * PAGE_BYTES + out.position());
            }
            page.dirty = false;
            page.number = number;
            for (ByteBuffer in = ByteBuffer.wrap(page.bytes); number * PAGE_BYTES < size && in.hasRemaining(); ) {
                if (spilled.read(in, number * PAGE_BYTES + in.position()) < 0) {
                    throw new EOFException("a temporary file is cut short");
                }
            }
        }
        return page;
    }

    private FileChannel file() throws IOException {
        if (file == null) {
            file = Scratch.open(scratch.newFile());
        }
        return file;
    }

    @Override
    public synchronized void close() throws IOException {
        slots.clear();
        if (file != null) {
            file.close();
        }
    }
}
