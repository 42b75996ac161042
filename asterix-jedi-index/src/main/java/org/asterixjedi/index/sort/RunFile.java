package org.asterixjedi.index.sort;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.apache.hyracks.util.encoding.VarLenIntEncoderDecoder;

/**
 * The sorted runs of an {@link EntrySorter}, one after another in a scratch file.
 *
 * <p>A run is a series of groups: a key, a count, and that many owners. An owner is its length and then each field as
 * a length and bytes, with lengths in the engine's variable-length encoding.
 */
final class RunFile implements AutoCloseable {
    static final int MAX_LENGTH_BYTES = 5;

    private static final int GROUP_HEADER_BYTES = Long.BYTES + Integer.BYTES;
    private static final int SMALLEST_BUFFER = 4 << 10;
    private static final int LARGEST_BUFFER = 256 << 10;

    private final FileChannel file;
    private final List<Long> runEnds = new ArrayList<>();
    private ByteBuffer output = ByteBuffer.allocate(LARGEST_BUFFER);

    RunFile(Path path) throws IOException {
        file = FileChannel.open(
                path,
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    /** Appends a run of sorted keys, each with the start of its encoded owner. */
    void write(long[] keys, int[] ownerStarts, int count, byte[] owners) throws IOException {
        int from = 0;
        while (from < count) {
            int to = from + 1;
            while (to < count && keys[to] == keys[from]) {
                to++;
            }
            makeRoom(GROUP_HEADER_BYTES);
            output.putLong(keys[from]).putInt(to - from);
            for (; from < to; from++) {
                int length = encodedLength(owners, ownerStarts[from]);
                makeRoom(length);
                output.put(owners, ownerStarts[from], length);
            }
        }
        flush();
        runEnds.add(file.position());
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
        file.close();
    }

    private void makeRoom(int bytes) throws IOException {
        if (output.remaining() < bytes) {
            flush();
            if (output.capacity() < bytes) {
                output = ByteBuffer.allocate(bytes);
            }
        }
    }

    private void flush() throws IOException {
        output.flip();
        while (output.hasRemaining()) {
            file.write(output);
        }
        output.clear();
    }

    /** The bytes taken by a length and what it measures. */
    private static int encodedLength(byte[] bytes, int start) {
        int length = VarLenIntEncoderDecoder.decode(bytes, start);
        return VarLenIntEncoderDecoder.getBytesRequired(length) + length;
    }

    /** Reads one run. */
    final class Run {
        private final int number;
        private final long end;
        private long position;
        private ByteBuffer input;
        private long key;
        private int ownersLeft;

        private Run(int number, long start, long end, int bufferBytes) {
            this.number = number;
            this.position = start;
            this.end = end;
            this.input = ByteBuffer.allocate(bufferBytes).limit(0);
        }

        int number() {
            return number;
        }

        long key() {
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

        void nextOwner(IndexEntry entry) throws IOException {
            fill(MAX_LENGTH_BYTES);
            int total = nextLength();
            fill(total);
            entry.clearOwner();
            int ownerEnd = input.position() + total;
            while (input.position() < ownerEnd) {
                int length = nextLength();
                entry.append(input.array(), input.position(), length);
                input.position(input.position() + length);
            }
            ownersLeft--;
        }

        private int nextLength() {
            int length = VarLenIntEncoderDecoder.decode(input.array(), input.position());
            input.position(input.position() + VarLenIntEncoderDecoder.getBytesRequired(length));
            return length;
        }

        /** Has that many bytes in the buffer, or all that are left of the run. */
        private void fill(int bytes) throws IOException {
            if (input.remaining() >= bytes) {
                return;
            }
            input = bytes > input.capacity() ? ByteBuffer.allocate(bytes).put(input) : input.compact();
            input.limit((int) Math.min(input.capacity(), input.position() + end - position));
            while (input.hasRemaining()) {
                int read = file.read(input, position);
                if (read < 0) {
                    throw new EOFException("the scratch file of a JSIM sort is cut short");
                }
                position += read;
            }
            input.flip();
        }
    }
}
