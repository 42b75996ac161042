package org.asterixjedi.cli.compare;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.PriorityQueue;
import org.asterixjedi.cli.support.Spool;

/** Sorts pairs of longs, in runs that go to a {@link Spool} when there are many. Threads may add at once. */
final class LongPairSorter implements AutoCloseable {
    private static final int PAIR_BYTES = 2 * Long.BYTES;
    private static final int BLOCK_BYTES = 1 << 14;

    /** Takes the pairs in order. */
    interface Visitor {
        void visit(long first, long second);
    }

    private final int runLength;
    private final Spool spool = new Spool();
    private long[] firsts = new long[0];
    private long[] seconds = new long[0];
    private int count;

    LongPairSorter() {
        this((int) Math.min(1 << 22, Runtime.getRuntime().maxMemory() / 16 / PAIR_BYTES));
    }

    LongPairSorter(int runLength) {
        this.runLength = runLength;
    }

    /** A long that sorts as the double does. It is its own inverse, on the double's bits. */
    static long ordered(long doubleBits) {
        return doubleBits < 0 ? doubleBits ^ Long.MAX_VALUE : doubleBits;
    }

    synchronized void add(long first, long second) {
        if (count == runLength) {
            spill();
        } else if (count == firsts.length) {
            firsts = Arrays.copyOf(firsts, Math.min(runLength, 2 * count + 64));
            seconds = Arrays.copyOf(seconds, firsts.length);
        }
        firsts[count] = first;
        seconds[count++] = second;
    }

    /** Ends the adding. */
    synchronized void forEach(Visitor visitor) {
        spill();
        PriorityQueue<Run> runs = new PriorityQueue<>();
        long runBytes = (long) runLength * PAIR_BYTES;
        for (long start = 0; start < spool.size(); start += runBytes) {
            Run run = new Run(start, Math.min(spool.size(), start + runBytes));
            run.next();
            runs.add(run);
        }
        for (Run run = runs.poll(); run != null; run = runs.poll()) {
            visitor.visit(run.first, run.second);
            if (run.next()) {
                runs.add(run);
            }
        }
    }

    private void spill() {
        LongArrays.radixSort(firsts, seconds, 0, count);
        ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES);
        for (int index = 0; index < count; index++) {
            block.putLong(firsts[index]).putLong(seconds[index]);
            if (!block.hasRemaining() || index == count - 1) {
                spool.append(block.array(), block.position());
                block.clear();
            }
        }
        count = 0;
    }

    @Override
    public void close() {
        spool.close();
    }

    private final class Run implements Comparable<Run> {
        private final ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES).limit(0);
        private final long end;
        private long position;
        private long first;
        private long second;

        Run(long start, long end) {
            this.position = start;
            this.end = end;
        }

        boolean next() {
            if (!block.hasRemaining()) {
                if (position == end) {
                    return false;
                }
                block.clear().limit((int) Math.min(BLOCK_BYTES, end - position));
                spool.read(position, block.array(), 0, block.limit());
                position += block.limit();
            }
            first = block.getLong();
            second = block.getLong();
            return true;
        }

        @Override
        public int compareTo(Run other) {
            return first == other.first ? Long.compare(second, other.second) : Long.compare(first, other.first);
        }
    }
}
