package org.asterixjedi.cli.compare;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import org.asterixjedi.cli.support.OrderedWork;
import org.asterixjedi.cli.support.TemporaryFolder;
import org.asterixjedi.cli.terminal.Progress;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.internal.join.JoinInput;
import org.asterixjedi.internal.join.JoinRows;
import org.asterixjedi.internal.join.JoinSpec;
import org.asterixjedi.internal.join.LocalJoin;
import org.asterixjedi.internal.join.Side;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreePacker;

/** The core's join on the rows of files, with a partition for each thread. A row is its number and its packed tree. */
final class FileJoin implements AutoCloseable {
    /** What each partition may hold before it spills. */
    static final long MEMORY = Runtime.getRuntime().maxMemory() / 4 / OrderedWork.THREADS;

    /** Hears of each row as it is added, from any thread. */
    interface Listener {
        /** {@code original} is an earlier row with an equal document, or 0 if none is known. */
        void added(int row, Tree tree, int original);
    }

    private final LocalJoin join;
    private final Terminal terminal;

    FileJoin(JoinSpec spec, Terminal terminal) throws IOException {
        this.terminal = terminal;
        join = new LocalJoin(spec, OrderedWork.THREADS, Criterion.COMPARISON_MEMORY, TemporaryFolder::newName);
    }

    /** Reads one side's rows. {@code limit} is the greatest farness that a left row allows. */
    @SuppressWarnings("ByteBufferBackingArray") // The packer wraps an array of its own.
    void add(Side side, Rows rows, double limit, Listener listener) {
        AtomicInteger partitions = new AtomicInteger();
        rows.read("Reading", () -> {
            JoinInput input = newInput(partitions.getAndIncrement(), side);
            TreePacker packer = new TreePacker();
            return (document, tree) -> {
                ByteBuffer row = packer.pack(tree, Integer.BYTES).putInt(0, document.row());
                ByteBuffer original = input.add(tree, limit, row.position(0));
                listener.added(document.row(), tree, original == null ? 0 : numberOf(original));
            };
        });
    }

    /** Reports the pairs from several threads at once, in no order. */
    void run(PairSink pairs) throws IOException {
        try (Progress progress = terminal.progress("Comparing")) {
            progress.follow(join::progress);
            join.run(() -> new PackedRows(pairs));
        }
    }

    private synchronized JoinInput newInput(int partition, Side side) {
        return join.newInput(partition, side, new PackedRows((left, right, farness) -> {}));
    }

    private static int numberOf(ByteBuffer row) {
        return row.getInt(row.position());
    }

    @Override
    public void close() throws IOException {
        join.close();
    }

    private static final class PackedRows implements JoinRows {
        private final PairSink pairs;
        private final TreePacker packer = new TreePacker();
        private final Tree left = new Tree();
        private final Tree right = new Tree();

        PackedRows(PairSink pairs) {
            this.pairs = pairs;
        }

        @Override
        public Tree document(Side side, ByteBuffer row) {
            return packer.unpack(row, row.position() + Integer.BYTES, side == Side.LEFT ? left : right);
        }

        @Override
        public void pair(ByteBuffer one, ByteBuffer other, double farness) {
            pairs.accept(numberOf(one), numberOf(other), farness);
        }
    }
}
