package org.asterixjedi.cli.support;

import java.io.InputStream;
import org.asterixjedi.internal.spill.PagedFile;
import org.asterixjedi.internal.spill.Scratch;

/** A copy of a pipe in a {@link PagedFile}, to be read as often as needed. */
public final class Spool implements AutoCloseable {
    public static final int MEMORY_BYTES = 4 << 20;

    private final PagedFile file = new PagedFile(Scratch::inTemporaryFolder, MEMORY_BYTES);

    public void append(byte[] bytes, int length) {
        TemporaryFolder.use(() -> file.append(bytes, 0, length));
    }

    public long size() {
        return file.size();
    }

    /** All that has been appended, from a position on. */
    public InputStream stream(long start) {
        return new InputStream() {
            private long position = start;

            @Override
            public int read() {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
            }

            @Override
            public int read(byte[] target, int offset, int length) {
                int count = (int) Math.min(length, size() - position);
                TemporaryFolder.use(() -> file.read(position, target, offset, count));
                position += count;
                return count == 0 && length > 0 ? -1 : count;
            }
        };
    }

    @Override
    public void close() {
        TemporaryFolder.use(file::close);
    }
}
