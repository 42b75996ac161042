package org.asterixjedi.internal.join;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.asterixjedi.internal.spill.EntrySorter;
import org.asterixjedi.internal.spill.PagedFile;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.spill.SortedEntries;
import org.asterixjedi.internal.steps.Outbox;

/**
 * Sorts the entries that reach a partition by signature, and pairs those of each.
 *
 * <p>A signature with more entries than one {@link Entries} holds would keep its partition busy alone. Its entries are
 * cut into blocks, and each <i>tile</i>, a left block with a right block, goes to the next partition in turn.
 */
final class SignatureGroups implements JoinMeasure.Groups {
    private static final int BLOCK_BYTES = Integer.BYTES + Entries.CAPACITY * Entries.ENTRY_BYTES;
    /** In the first round of a search for the nearest rows, a left entry sees this many right ones around it. */
    private static final int SEED_WINDOW = 128;

    private final JoinSpec spec;
    private final Scratch scratch;
    private final EntrySorter sorter;
    private long received;
    private volatile double progress;

    SignatureGroups(JoinSpec spec, Scratch scratch) throws IOException {
        this.spec = spec;
        this.scratch = scratch;
        this.sorter = new EntrySorter(scratch.newFile(), spec.memory() / 3);
    }

    @Override
    public void receive(ByteBuffer message) throws IOException {
        long key = message.getLong();
        sorter.add(key, message.array(), message.arrayOffset() + message.position(), Entries.ENTRY_BYTES);
        message.position(message.position() + Entries.ENTRY_BYTES);
        received++;
    }

    static void receiveTile(ByteBuffer message, Entries left, Entries right, Pairing pairing) throws IOException {
        boolean diagonal = message.get() != 0;
        left.readFrom(message);
        if (!diagonal) {
            right.readFrom(message);
        }
        pairing.pair(left, diagonal ? left : right);
    }

    @Override
    public void pair(int partition, Statistics statistics, boolean seeding, Outbox next) throws IOException {
        Pairing pairing = new Pairing(spec, next);
        try (PagedFile blocks = new PagedFile(scratch, spec.memory() / 8)) {
            forEachEntry(seeding ? new Seeds(pairing) : new AllPairs(partition, blocks, pairing, next));
        }
    }

    @Override
    public double progress() {
        return progress;
    }

    @Override
    public void close() throws IOException {
        sorter.close();
    }

    private interface Group {
        void add(ByteBuffer entry, int at) throws IOException;

        void end() throws IOException;
    }

    @SuppressWarnings("ReferenceEquality") // The very same array needs no new buffer.
    private void forEachEntry(Group group) throws IOException {
        SortedEntries sorted = sorter.sorted();
        ByteBuffer bytes = ByteBuffer.allocate(0);
        long signature = -1;
        long done = 0;
        for (SortedEntries.Entry entry = sorted.next(); entry != null; entry = sorted.next()) {
            if (entry.key() >> Entries.NEIGHBOURHOOD_BITS != signature) {
                group.end();
                signature = entry.key() >> Entries.NEIGHBOURHOOD_BITS;
            }
            if (++done % Entries.CAPACITY == 0) {
                Message.stopIfInterrupted();
                progress = (double) done / received;
            }
            bytes = bytes.array() == entry.ownerBytes() ? bytes : ByteBuffer.wrap(entry.ownerBytes());
            group.add(bytes, entry.ownerStart());
        }
        group.end();
        progress = 1;
    }

    /** The entries of one side: the last few in memory, and full blocks of the earlier ones in a file. */
    private static final class Blocks {
        final Entries last = new Entries();
        final List<Long> positions = new ArrayList<>();
        final ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES);

        void add(ByteBuffer entry, int at, PagedFile file) throws IOException {
            if (last.count == Entries.CAPACITY) {
                store(file);
            }
            last.set(last.count++, entry, at);
        }

        void store(PagedFile file) throws IOException {
            last.writeTo(block.clear());
            positions.add(file.append(block.array(), 0, BLOCK_BYTES));
            last.count = 0;
        }

        ByteBuffer read(int number, PagedFile file) throws IOException {
            file.read(positions.get(number), block.array(), 0, BLOCK_BYTES);
            return block.clear().limit(Integer.BYTES + block.getInt(0) * Entries.ENTRY_BYTES);
        }

        void clear() {
            last.count = 0;
            positions.clear();
        }
    }

    private final class AllPairs implements Group {
        private final boolean symmetric = spec.isSymmetric();
        private final Blocks left = new Blocks();
        private final Blocks right = symmetric ? left : new Blocks();
        private final PagedFile file;
        private final Pairing pairing;
        private final Outbox next;
        private int receiver;

        AllPairs(int partition, PagedFile file, Pairing pairing, Outbox next) {
            this.receiver = partition;
            this.file = file;
            this.pairing = pairing;
            this.next = next;
        }

        @Override
        public void add(ByteBuffer entry, int at) throws IOException {
            if (Entries.seeks(entry, at)) {
                left.add(entry, at, file);
            }
            if (!symmetric && Entries.isFindable(entry, at)) {
                right.add(entry, at, file);
            }
        }

        @Override
        public void end() throws IOException {
            if (left.positions.isEmpty() && right.positions.isEmpty()) {
                pairing.pair(left.last, right.last);
            } else if (left.last.count > 0 && right.last.count > 0) {
                sendTiles();
            }
            left.clear();
            right.clear();
        }

        private void sendTiles() throws IOException {
            left.store(file);
            if (!symmetric) {
                right.store(file);
            }
            for (int l = 0; l < left.positions.size(); l++) {
                for (int r = symmetric ? l : 0; r < right.positions.size(); r++) {
                    Message.stopIfInterrupted();
                    boolean diagonal = symmetric && l == r;
                    receiver = (receiver + 1) % next.receivers();
                    ByteBuffer message = next.message(receiver, 2 + 2 * BLOCK_BYTES);
                    message.put(Message.TILE).put((byte) (diagonal ? 1 : 0)).put(left.read(l, file));
                    if (!diagonal) {
                        message.put(right.read(r, file));
                    }
                }
            }
        }
    }

    private final class Seeds implements Group {
        private final int window = Math.min(Entries.CAPACITY, Math.max(SEED_WINDOW, 2 * spec.k()));
        private final Entries left = new Entries();
        private final Entries right = new Entries();
        private final Pairing pairing;
        private long rightEntries;

        Seeds(Pairing pairing) {
            this.pairing = pairing;
        }

        @Override
        public void add(ByteBuffer entry, int at) throws IOException {
            boolean moved = false;
            if (Entries.isFindable(entry, at)) {
                right.set((int) (rightEntries++ % window), entry, at);
                right.count = (int) Math.min(window, rightEntries);
                moved = rightEntries >= window && rightEntries % (window / 2) == 0;
            }
            if (Entries.seeks(entry, at)) {
                left.set(left.count++, entry, at);
            }
            if (moved || left.count == Entries.CAPACITY) {
                flush();
            }
        }

        @Override
        public void end() throws IOException {
            flush();
            rightEntries = 0;
            right.count = 0;
        }

        private void flush() throws IOException {
            if (left.count > 0 && right.count > 0) {
                // One more, as a row may meet itself.
                pairing.pairNearest(left, right, spec.k() + 1);
            }
            left.count = 0;
        }
    }
}
