package org.asterixjedi.cli.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.asterixjedi.cli.support.Spool;
import org.jspecify.annotations.Nullable;

/** A text for some of the rows, in a {@link Spool}. Threads may share it. */
public final class RowTexts implements AutoCloseable {
    private final Spool spool = new Spool();
    /** Where each row's text starts, after its length. */
    private long[] starts = new long[0];

    public void put(int row, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        synchronized (this) {
            if (row >= starts.length) {
                starts = Arrays.copyOf(starts, Math.max(row + 1, row + row / 2));
            }
            spool.append(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array(), Integer.BYTES);
            starts[row] = spool.append(bytes, bytes.length);
        }
    }

    public synchronized @Nullable String get(int row) {
        if (row >= starts.length || starts[row] == 0) {
            return null;
        }
        byte[] length = new byte[Integer.BYTES];
        spool.read(starts[row] - Integer.BYTES, length, 0, Integer.BYTES);
        byte[] bytes = new byte[ByteBuffer.wrap(length).getInt()];
        spool.read(starts[row], bytes, 0, bytes.length);
        return new String(bytes, UTF_8);
    }

    @Override
    public void close() {
        spool.close();
    }
}
