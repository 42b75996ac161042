package org.asterixjedi.cli.compare;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.asterixjedi.cli.support.TemporaryFolder;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.graph.Groups;
import org.asterixjedi.internal.join.JoinSpec;
import org.asterixjedi.internal.join.Side;

/** The near-duplicates of one collection: the pairs, and the groups that they form. */
public final class Duplicates implements AutoCloseable {
    /** What is wanted beside the count of the pairs. */
    public enum Goal {
        /** The groups that chains of pairs connect, and the pairs themselves. */
        PAIRS,
        /** Only those groups. */
        CHAINS,
        /** In row order, a row joins the first kept row that it matches, or is kept. */
        NO_CHAINS
    }

    /** Hears of every pair, from any thread. Two rows stand for {@code count} pairs among their copies. */
    public interface Listener {
        void pairs(int left, int right, double farness, long count);
    }

    private final Goal goal;
    private final Listener listener;
    private final Copies copies = new Copies();
    /** A row, the first row of a set of copies that it matches, and their farness. */
    private final LongPairSorter matches = new LongPairSorter();

    private final AtomicLong pairs = new AtomicLong();
    private Groups groups = new Groups(0);
    private double farnessOfCopies;
    private int rowCount;

    public Duplicates(Goal goal, Listener listener) {
        this.listener = listener;
        this.goal = goal;
    }

    public void find(Rows rows, Criterion criterion, Terminal terminal) {
        JoinSpec spec = new JoinSpec(
                criterion.scoring(),
                JoinSpec.Inputs.ONE_WITH_ONE_LIMIT,
                JoinSpec.Output.PAIRS_WITHOUT_COPIES,
                null,
                false,
                FileJoin.MEMORY);
        Measure measure = criterion.scoring().measure();
        farnessOfCopies = measure.lowerIsCloser() ? 0 : measure.farness(1);
        ValueCounts values = new ValueCounts(criterion);
        try (FileJoin join = new FileJoin(spec, terminal)) {
            join.add(Side.LEFT, rows, criterion.limit(), (row, tree, original) -> {
                values.add(row, tree);
                if (original != Copies.NONE) {
                    copies.add(row, original);
                }
            });
            values.warn(terminal, "a typical document");
            rowCount = rows.documents().rows();
            groups = new Groups(rowCount);
            copies.finish(groups);
            tellOfCopies();
            join.run((one, other, farness) -> match(Math.min(one, other), Math.max(one, other), farness));
        } catch (IOException e) {
            throw TemporaryFolder.failure(e);
        }
        if (goal == Goal.NO_CHAINS) {
            matches.forEach((both, farness) -> {
                if (groups.isFirst(rowIn(both)) && groups.isFirst(setIn(both))) {
                    groups.connect(rowIn(both), setIn(both));
                }
            });
        }
    }

    /** A copy makes a pair with each earlier row of its set. */
    private void tellOfCopies() {
        for (int first = 1; first <= rowCount; first++) {
            for (int row = first, earlier = 1; earlier < copies.size(first); earlier++) {
                row = copies.next(row);
                listener.pairs(first, row, farnessOfCopies, earlier);
            }
        }
    }

    private void match(int earlier, int later, double farness) {
        listener.pairs(earlier, later, farness, copies.size(earlier) * copies.size(later));
        pairs.addAndGet(copies.size(earlier) * copies.size(later));
        if (goal == Goal.NO_CHAINS) {
            note(later, earlier, farness);
            return;
        }
        groups.connect(earlier, later);
        if (goal == Goal.PAIRS) {
            for (int row = earlier; row != Copies.NONE; row = copies.next(row)) {
                note(row, later, farness);
            }
            // Such a row is the left one of a pair only with a later copy of the other.
            for (int row = later; row != Copies.NONE && copies.size(earlier) > 1; row = copies.next(row)) {
                note(row, earlier, farness);
            }
        }
    }

    private void note(int row, int set, double farness) {
        matches.add((long) row << Integer.SIZE | set, Double.doubleToLongBits(farness));
    }

    private static int rowIn(long both) {
        return (int) (both >> Integer.SIZE);
    }

    private static int setIn(long both) {
        return (int) both;
    }

    public long pairCount() {
        return pairs.get() + copies.pairs();
    }

    public Groups groups() {
        return groups;
    }

    /** For {@link Goal#PAIRS}, gives each pair, with left before right, in order. */
    public void forEachPair(PairSink sink) {
        Partners partners = new Partners(sink);
        matches.forEach((both, farness) -> {
            partners.moveTo(rowIn(both));
            partners.add(setIn(both), Double.longBitsToDouble(farness));
        });
        partners.moveTo(rowCount + 1);
    }

    @Override
    public void close() {
        matches.close();
    }

    /** Gathers the later rows that one row matches, from the sets of copies that they are in. */
    private final class Partners {
        private final PairSink sink;
        /** A partner's row, and its place in {@link #farnesses}. */
        private long[] rows = new long[64];

        private double[] farnesses = new double[64];
        private int count;
        private int left = 1;

        Partners(PairSink sink) {
            this.sink = sink;
        }

        void add(int set, double farness) {
            for (int row = set; row != Copies.NONE; row = copies.next(row)) {
                if (row > left) {
                    if (count == rows.length) {
                        rows = Arrays.copyOf(rows, 2 * count);
                        farnesses = Arrays.copyOf(farnesses, 2 * count);
                    }
                    rows[count] = (long) row << Integer.SIZE | count;
                    farnesses[count++] = farness;
                }
            }
        }

        /** Reports the pairs of all rows before this one. */
        void moveTo(int row) {
            for (; left < row; left++) {
                add(left, farnessOfCopies);
                Arrays.sort(rows, 0, count);
                for (int index = 0; index < count; index++) {
                    sink.accept(left, rowIn(rows[index]), farnesses[(int) rows[index]]);
                }
                count = 0;
            }
        }
    }
}
