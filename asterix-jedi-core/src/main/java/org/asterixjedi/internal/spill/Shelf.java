package org.asterixjedi.internal.spill;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.CancellationException;

/** Records that are appended and then read in their order, as often as needed. It spills beyond a budget. */
public final class Shelf implements Closeable {
    /** Sees a record, which lasts for the call only. */
    public interface Reader {
        void read(ByteBuffer record) throws IOException;
    }

    private final PagedFile file;
    private final ByteBuffer length = ByteBuffer.allocate(Integer.BYTES);

    public Shelf(Scratch scratch, long memory) {
        file = new PagedFile(scratch, memory);
    }

    /** Appends what lies between the buffer's position and its limit. */
    @SuppressWarnings("ByteBufferBackingArray") // Every record is an array, wrapped.
    public void add(ByteBuffer record) throws IOException {
        file.append(length.putInt(0, record.remaining()).array(), 0, Integer.BYTES);
        file.append(record.array(), record.arrayOffset() + record.position(), record.remaining());
    }

    /** Throws {@link CancellationException} if this thread is interrupted. */
    @SuppressWarnings("ByteBufferBackingArray")
    public void forEach(Reader reader) throws IOException {
        ByteBuffer record = ByteBuffer.allocate(256);
        for (long at = 0, end = file.size(); at < end; ) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the work was interrupted");
            }
            file.read(at, record.array(), 0, Integer.BYTES);
            int bytes = record.clear().getInt(0);
            record = bytes > record.capacity() ? ByteBuffer.allocate(bytes + bytes / 2) : record;
            file.read(at + Integer.BYTES, record.array(), 0, bytes);
            at += Integer.BYTES + bytes;
            reader.read(record.limit(bytes));
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
