package org.asterixjedi.internal.resolve;

import java.io.IOException;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.asterixjedi.internal.spill.PairSink;
import org.asterixjedi.internal.spill.PairSorter;
import org.jspecify.annotations.Nullable;

/**
 * The pairs and groups of one collection, from a join in which a document's first row stands for its copies. Add the
 * rows, {@link #start}, and then add the join's pairs.
 */
public final class Duplicates {
    /** Hears of every pair, from any thread. Two rows stand for {@code count} pairs among their copies. */
    public interface Listener {
        void pairs(int left, int right, double rankKey, long count);
    }

    private final Listener listener;
    private final double rankKeyOfCopies;
    private final Copies copies = new Copies();
    private final AgreedRows agreed = new AgreedRows();
    /** By a document's first row: the first row of each other set of agreed values that the document comes with. */
    private final Map<Integer, Map<LongBuffer, Integer>> variants = new ConcurrentHashMap<>();
    /** A row, the first row of a set of copies that it matches, and their rank key. */
    private final @Nullable PairSorter matches;

    private @Nullable Grouping grouping;
    private int rowCount;

    /** {@code matches} is needed only if the pairs themselves are wanted. */
    public Duplicates(double rankKeyOfCopies, @Nullable PairSorter matches, Listener listener) {
        this.rankKeyOfCopies = rankKeyOfCopies;
        this.matches = matches;
        this.listener = listener;
    }

    /** {@code original} is an earlier row from the same thread with an equal document, or 0 if none is known. */
    public void addRow(int row, int original, long[] values) {
        agreed.put(row, values);
        if (original == Copies.NONE) {
            return;
        }
        Integer first = values.length == 0 || agreed.of(row).equals(agreed.of(original))
                ? Integer.valueOf(original)
                : variants.computeIfAbsent(original, _ -> new HashMap<>()).putIfAbsent(agreed.of(row), row);
        if (first != null) {
            copies.add(row, first);
        }
    }

    /** Ends the rows. */
    public void start(int lastRow, Grouping target) {
        rowCount = lastRow;
        grouping = target;
        copies.finish(target.groups()::connect);
        tellOfCopies();
        for (int original : variants.keySet()) {
            int[] sets = setsOf(original);
            for (int one = 0; one < sets.length; one++) {
                for (int other = 0; other < one; other++) {
                    match(sets[one], sets[other], rankKeyOfCopies);
                }
            }
        }
    }

    /** Takes a pair of the join, from any thread. */
    public void addPair(int left, int right, double rankKey) {
        int[] others = setsOf(right);
        for (int one : setsOf(left)) {
            for (int other : others) {
                match(one, other, rankKey);
            }
        }
    }

    /** The first rows of the sets of copies that a row of the join stands for. */
    private int[] setsOf(int row) {
        Map<LongBuffer, Integer> others = variants.get(row);
        return others == null
                ? new int[] {row}
                : IntStream.concat(IntStream.of(row), others.values().stream().mapToInt(Integer::intValue))
                        .toArray();
    }

    /** A copy makes a pair with each earlier row of its set. */
    private void tellOfCopies() {
        for (int first = 1; first <= rowCount; first++) {
            for (int row = first, earlier = 1; earlier < copies.size(first); earlier++) {
                row = copies.next(row);
                listener.pairs(first, row, rankKeyOfCopies, earlier);
            }
        }
    }

    private void match(int one, int other, double rankKey) {
        if (!agreed.agree(one, agreed, other)) {
            return;
        }
        int earlier = Math.min(one, other);
        int later = Math.max(one, other);
        listener.pairs(earlier, later, rankKey, copies.size(earlier) * copies.size(later));
        Objects.requireNonNull(grouping).add(earlier, later);
        if (matches != null) {
            for (int row = earlier; row != Copies.NONE; row = copies.next(row)) {
                matches.add(row, later, rankKey);
            }
            // Copies interleave, so both directions are recorded.
            for (int row = later; row != Copies.NONE && copies.size(earlier) > 1; row = copies.next(row)) {
                matches.add(row, earlier, rankKey);
            }
        }
    }

    /** Gives each pair, with left before right, in order. */
    public void forEachPair(PairSink sink) throws IOException {
        Partners partners = new Partners(sink);
        Objects.requireNonNull(matches).forEachByRows((row, set, rankKey) -> {
            partners.moveTo(row);
            partners.add(set, rankKey);
        });
        partners.moveTo(rowCount + 1);
    }

    /** Gathers the later rows that one row matches, from the sets of copies that they are in. */
    private final class Partners {
        private final PairSink sink;
        /** A partner's row, and its place in {@link #rankKeys}. */
        private long[] rows = new long[64];

        private double[] rankKeys = new double[64];
        private int count;
        private int left = 1;

        Partners(PairSink sink) {
            this.sink = sink;
        }

        void add(int set, double rankKey) {
            for (int row = set; row != Copies.NONE; row = copies.next(row)) {
                if (row > left) {
                    if (count == rows.length) {
                        rows = Arrays.copyOf(rows, 2 * count);
                        rankKeys = Arrays.copyOf(rankKeys, 2 * count);
                    }
                    rows[count] = (long) row << Integer.SIZE | count;
                    rankKeys[count++] = rankKey;
                }
            }
        }

        /** Reports the pairs of all rows before this one. */
        void moveTo(int row) {
            for (; left < row; left++) {
                add(left, rankKeyOfCopies);
                Arrays.sort(rows, 0, count);
                for (int index = 0; index < count; index++) {
                    sink.accept(left, (int) (rows[index] >> Integer.SIZE), rankKeys[(int) rows[index]]);
                }
                count = 0;
            }
        }
    }
}
