package org.asterixjedi.cli.support;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that are appended and read back: in memory at first, and then in a temporary file. The file loses its name as
 * it is opened, so nothing is left however the process ends. Threads may share it.
 */
public final class Spool implements AutoCloseable {
    private static final int MEMORY_BYTES = 4 << 20;
    /** The JDK copies each read and write through a buffer of its size, and keeps that buffer. */
    private static final int TRANSFER_BYTES = 1 << 18;

    private byte[] tail = new byte[0];
    private int tailLength;
    private @Nullable FileChannel file;
    private long fileLength;

    /** Returns where the bytes start. */
    public synchronized long append(byte[] bytes, int length) {
        long start = size();
        for (int done = 0; done < length; ) {
            if (tailLength == MEMORY_BYTES) {
                writeTail();
            } else if (tailLength == tail.length) {
                tail = Arrays.copyOf(tail, Math.max(1 << 12, 2 * tailLength));
            }
            int count = Math.min(length - done, tail.length - tailLength);
            System.arraycopy(bytes, done, tail, tailLength, count);
            tailLength += count;
            done += count;
        }
        return start;
    }

    public synchronized long size() {
        return fileLength + tailLength;
    }

    /** Reads exactly {@code length} bytes, which must have been appended. */
    public synchronized void read(long position, byte[] target, int offset, int length) {
        int done = 0;
        try {
            while (file != null && done < length && position + done < fileLength) {
                int count = Math.min(length - done, TRANSFER_BYTES);
                done += file.read(ByteBuffer.wrap(target, offset + done, count), position + done);
            }
        } catch (IOException e) {
            throw TemporaryFolder.failure(e);
        }
        if (done < length) {
            System.arraycopy(tail, (int) (position + done - fileLength), target, offset + done, length - done);
        }
    }

    /** All that has been appended. */
    public InputStream stream() {
        return new InputStream() {
            private long position;

            @Override
            public int read() {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
            }

            @Override
            public int read(byte[] target, int offset, int length) {
                int count = (int) Math.min(length, size() - position);
                Spool.this.read(position, target, offset, count);
                position += count;
                return count == 0 && length > 0 ? -1 : count;
            }
        };
    }

    private void writeTail() {
        try {
            if (file == null) {
                file = FileChannel.open(Files.createTempFile("asterix-jedi-", ""), READ, WRITE, DELETE_ON_CLOSE);
            }
            for (int done = 0; done < tailLength; ) {
                done += file.write(ByteBuffer.wrap(tail, done, Math.min(tailLength - done, TRANSFER_BYTES)));
            }
        } catch (IOException e) {
            throw TemporaryFolder.failure(e);
        }
        fileLength += tailLength;
        tailLength = 0;
    }

    @Override
    public synchronized void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw TemporaryFolder.failure(e);
        }
    }
}
