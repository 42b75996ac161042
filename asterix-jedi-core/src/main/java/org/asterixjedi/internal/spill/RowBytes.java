package org.asterixjedi.internal.spill;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Some bytes for some of the rows, in a {@link PagedFile}. Each row takes eight bytes of heap. Threads may share it. */
public final class RowBytes implements Closeable {
    private final PagedFile file;
    private final byte[] header = new byte[Integer.BYTES];
    /** Where each row's bytes start, after their length. */
    private long[] starts = new long[0];

    public RowBytes(Scratch scratch, long memory) {
        file = new PagedFile(scratch, memory);
    }

    public synchronized void put(int row, byte[] bytes, int length) throws IOException {
        if (row >= starts.length) {
            starts = Arrays.copyOf(starts, Math.max(row + 1, row + row / 2));
        }
        ByteBuffer.wrap(header).putInt(length);
        file.append(header, 0, header.length);
        starts[row] = file.append(bytes, 0, length);
    }

    public synchronized byte @Nullable [] get(int row) throws IOException {
        if (row >= starts.length || starts[row] == 0) {
            return null;
        }
        file.read(starts[row] - header.length, header, 0, header.length);
        byte[] bytes = new byte[ByteBuffer.wrap(header).getInt()];
        file.read(starts[row], bytes, 0, bytes.length);
        return bytes;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
