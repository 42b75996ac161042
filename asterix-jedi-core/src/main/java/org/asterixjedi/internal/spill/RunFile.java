package org.asterixjedi.internal.spill;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sorted runs of an {@link EntrySorter}, one after another in a scratch file.
 *
 * <p>A run is a series of groups: a key, a count, and that many owners. An owner is its length and its bytes. A length
 * takes one byte, or else {@link #LONG_OWNER} and an int.
 */
final class RunFile implements AutoCloseable {
    private static final int LONG_OWNER = 255;
    private static final int MAX_LENGTH_BYTES = 1 + Integer.BYTES;
    private static final int GROUP_HEADER_BYTES = Long.BYTES + Integer.BYTES;
    private static final int SMALLEST_BUFFER = 4 << 10;
    private static final int LARGEST_BUFFER = 256 << 10;

    private final Path path;
    private final List<Long> runEnds = new ArrayList<>();
    private @Nullable FileChannel channel;
    private ByteBuffer output = ByteBuffer.allocate(0);

    /** The file is created with the first run. */
    RunFile(Path path) {
        this.path = path;
    }

    boolean isEmpty() {
        return runEnds.isEmpty();
    }

    private FileChannel file() throws IOException {
        if (channel == null) {
            channel = Scratch.open(path);
        }
        return channel;
    }

    /** Appends a run of sorted keys, each with the number of its owner. */
    void write(long[] keys, int[] ownerIds, int count, IdList owners) throws IOException {
        int from = 0;
        while (from < count) {
            int to = from + 1;
            while (to < count && keys[to] == keys[from]) {
                to++;
            }
            makeRoom(GROUP_HEADER_BYTES);
            output.putLong(keys[from]).putInt(to - from);
            for (; from < to; from++) {
                int length = owners.length(ownerIds[from]);
                makeRoom(MAX_LENGTH_BYTES + length);
                output.put((byte) Math.min(length, LONG_OWNER));
                if (length >= LONG_OWNER) {
                    output.putInt(length);
                }
                output.put(owners.bytes(), owners.start(ownerIds[from]), length);
            }
        }
        flush();
        runEnds.add(file().position());
    }

    /** A reader for each run, oldest first, which share the budget. */
    List<Run> read(long budget) {
        int bufferBytes = (int) Math.max(SMALLEST_BUFFER, Math.min(LARGEST_BUFFER, budget / runEnds.size()));
        List<Run> runs = new ArrayList<>();
        long start = 0;
        for (long end : runEnds) {
            runs.add(new Run(runs.size(), start, end, bufferBytes));
            start = end;
        }
        return runs;
    }

    @Override
    public void close() throws IOException {
        if (channel != null) {
            channel.close();
        }
    }

    private void makeRoom(int bytes) throws IOException {
        if (output.remaining() < bytes) {
            flush();
            if (output.capacity() < bytes) {
                output = ByteBuffer.allocate(Math.max(LARGEST_BUFFER, bytes));
            }
        }
    }

    private void flush() throws IOException {
        output.flip();
        while (output.hasRemaining()) {
            file().write(output);
        }
        output.clear();
    }

    /** Reads one run. */
    final class Run implements SortedEntries.Entry {
        private final int number;
        private final long end;
        private long position;
        private ByteBuffer input;
        private long key;
        private int ownersLeft;
        private int ownerLength;

        private Run(int number, long start, long end, int bufferBytes) {
            this.number = number;
            this.position = start;
            this.end = end;
            this.input = ByteBuffer.allocate(bufferBytes).limit(0);
        }

        int number() {
            return number;
        }

        @Override
        public long key() {
            return key;
        }

        boolean hasOwner() {
            return ownersLeft > 0;
        }

        boolean nextGroup() throws IOException {
            fill(GROUP_HEADER_BYTES);
            if (!input.hasRemaining()) {
                return false;
            }
            key = input.getLong();
            ownersLeft = input.getInt();
            return true;
        }

        void nextOwner() throws IOException {
            fill(MAX_LENGTH_BYTES);
            int length = Byte.toUnsignedInt(input.get());
            ownerLength = length == LONG_OWNER ? input.getInt() : length;
            fill(ownerLength);
            input.position(input.position() + ownerLength);
            ownersLeft--;
        }

        @Override
        public byte[] ownerBytes() {
            return input.array();
        }

        @Override
        public int ownerStart() {
            return input.position() - ownerLength;
        }

        @Override
        public int ownerLength() {
            return ownerLength;
        }

        /** Has that many bytes in the buffer, or all that are left of the run. */
        private void fill(int bytes) throws IOException {
            if (input.remaining() >= bytes) {
                return;
            }
            input = bytes > input.capacity() ? ByteBuffer.allocate(bytes).put(input) : input.compact();
            input.limit((int) Math.min(input.capacity(), input.position() + end - position));
            while (input.hasRemaining()) {
                int read = file().read(input, position);
                if (read < 0) {
                    throw new EOFException("the temporary file of a sort is cut short");
                }
                position += read;
            }
            input.flip();
        }
    }
}
