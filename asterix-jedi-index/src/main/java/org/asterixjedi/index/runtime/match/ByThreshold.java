package org.asterixjedi.index.runtime.match;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hyracks.api.util.CleanupUtils;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.function.DistanceMemory;
import org.asterixjedi.internal.join.JoinInput;
import org.asterixjedi.internal.join.JoinPartition;
import org.asterixjedi.internal.join.JoinRows;
import org.asterixjedi.internal.join.JoinSpec;
import org.asterixjedi.internal.join.Side;
import org.asterixjedi.internal.match.run.MatchSpec;
import org.asterixjedi.internal.resolve.AgreedRows;
import org.asterixjedi.internal.resolve.Duplicates;
import org.asterixjedi.internal.resolve.GreedyPairing;
import org.asterixjedi.internal.resolve.Grouping;
import org.asterixjedi.internal.resolve.Groups;
import org.asterixjedi.internal.search.Scoring;
import org.asterixjedi.internal.spill.PairSink;
import org.asterixjedi.internal.spill.PairSorter;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.spill.Shelf;
import org.asterixjedi.internal.steps.Inbox;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.steps.Step;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreePacker;
import org.asterixjedi.internal.words.WordFrequencies;
import org.jspecify.annotations.Nullable;

/** Runs the core's join, and one more step in which partition 0 makes groups or links of its pairs. */
final class ByThreshold implements MatchHost.Core {
    /** The keys of pairs, which come after those of notes. */
    private static final long PAIRS = 1L << Integer.SIZE;

    private final MatchOptions options;
    private final Measure measure;
    private final JoinSpec spec;
    private final Ids ids;
    private final Scratch scratch;
    private final JoinPartition partition;
    private final List<JoinInput> inputs = new ArrayList<>();
    private final TreePacker packer = new TreePacker();
    /** What partition 0 must know of some rows: their agreed values, and an earlier row with the same document. */
    private final Shelf notes;

    private final Inbox received;
    private final RecentRows recent;

    ByThreshold(MatchOptions options, WordFrequencies frequencies, long memory, int number, Ids ids, Scratch scratch)
            throws IOException {
        this.options = options;
        this.ids = ids;
        this.scratch = scratch;
        measure = Objects.requireNonNull(options.measure());
        spec = spec(options, frequencies, memory);
        partition = new JoinPartition(spec, number, DistanceMemory.budget(), scratch);
        notes = new Shelf(scratch, memory / 32);
        received = new Inbox(scratch, memory / 8);
        recent = new RecentRows(memory / 8);
        for (int side = 0; side < options.agreed().size(); side++) {
            inputs.add(partition.newInput(side == 0 ? Side.LEFT : Side.RIGHT, new Rows(null)));
        }
    }

    static int steps(MatchOptions options) {
        return spec(options, WordFrequencies.NONE, 0).steps() + 1;
    }

    private static JoinSpec spec(MatchOptions options, WordFrequencies frequencies, long memory) {
        return new JoinSpec(
                Scoring.of(Objects.requireNonNull(options.measure()), frequencies),
                options.links() ? JoinSpec.Inputs.TWO : JoinSpec.Inputs.ONE_WITH_ONE_LIMIT,
                options.links() ? JoinSpec.Output.INNER : JoinSpec.Output.PAIRS_WITHOUT_COPIES,
                null,
                false,
                memory);
    }

    @Override
    public void add(int side, int row, Tree document, long[] agreed, Outbox next) throws IOException {
        ByteBuffer packed = packer.pack(document, Integer.BYTES).putInt(0, row);
        int original = options.links() ? earlierCopy(side, row, packed, agreed) : 0;
        if (original == 0) {
            ByteBuffer equal = inputs.get(side).add(document, measure.rankKey(options.limit()), packed);
            original = equal == null || options.links() ? 0 : equal.getInt(equal.position());
        }
        if (original != 0 || agreed.length > 0) {
            notes.add(Messages.of(2L * row + side, original, Messages.bytes(agreed)));
        }
    }

    /** A recent row with the same document and agreed values, or 0. */
    private int earlierCopy(int side, int row, ByteBuffer packed, long[] agreed) {
        ByteBuffer key =
                Messages.of(side, Messages.bytes(agreed), packed.duplicate().position(Integer.BYTES));
        return recent.earlier(key, row);
    }

    @Override
    public void finishInput(Outbox next) throws IOException {
        recent.clear();
        for (JoinInput input : inputs) {
            input.finish(next);
        }
    }

    @Override
    public Step step(int position, Consumer<String> warnings, Outbox next) {
        if (position == spec.steps()) {
            return Step.of(received::receive, options.links() ? () -> link(next) : () -> group(next));
        }
        Step step = partition.step(position, new Rows(next), next);
        return position < spec.steps() - 1
                ? step
                : step.then(() -> notes.forEach(note -> next.send(0, note.getLong(), note)));
    }

    private void group(Outbox next) throws IOException {
        try (Grouping grouping = new Grouping(ids.count(0), options.chains(), scratch, spec.memory() / 4);
                PairSorter pairs = new PairSorter(scratch, spec.memory() / 4)) {
            Duplicates duplicates = new Duplicates(
                    measure.rankKey(measure.lowerIsCloser() ? 0 : 1), null, (left, right, rankKey, count) -> {
                        if (options.scores()) {
                            pairs.add(left, right, rankKey);
                        }
                    });
            while (received.hasNext() && received.nextKey() < PAIRS) {
                long key = received.nextKey();
                ByteBuffer note = received.take(key).get(0);
                duplicates.addRow((int) (key / 2), note.getInt(), Messages.longs(Messages.part(note)));
            }
            duplicates.start(ids.count(0), grouping);
            forEachPair(duplicates::addPair);
            Groups groups = grouping.finish();
            pairs.forEachByRows((left, right, rankKey) -> {
                if (groups.first(left) == groups.first(right)) {
                    ids.noteScore(left, right, measure.rankKey(rankKey));
                }
            });
            ids.sendGroups(groups, next);
        }
    }

    private void link(Outbox next) throws IOException {
        GreedyPairing pairing =
                new GreedyPairing(options.task() == MatchSpec.Task.MANY_TO_ONE, (left, right, rankKey) -> {
                    try {
                        ids.sendLink(left, right, measure.rankKey(rankKey), next);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
        List<AgreedRows> agreed = List.of(new AgreedRows(), new AgreedRows());
        while (received.hasNext() && received.nextKey() < PAIRS) {
            long key = received.nextKey();
            ByteBuffer note = received.take(key).get(0);
            int original = note.getInt();
            if (original == 0) {
                agreed.get((int) (key % 2)).put((int) (key / 2), Messages.longs(Messages.part(note)));
            } else {
                pairing.addCopy(key % 2 == 1, (int) (key / 2), original);
            }
        }
        try (PairSorter pairs = new PairSorter(scratch, spec.memory() / 2)) {
            forEachPair((left, right, rankKey) -> {
                if (agreed.get(0).agree(left, agreed.get(1), right)) {
                    pairs.add(left, right, rankKey);
                }
            });
            pairing.choose(pairs);
        }
    }

    private void forEachPair(PairSink sink) throws IOException {
        while (received.hasNext()) {
            long rows = received.nextKey();
            sink.accept(
                    (int) (rows / PAIRS), (int) rows, received.take(rows).get(0).getDouble());
        }
    }

    @Override
    public void close() {
        Stream.of(partition, notes, received).forEach(file -> CleanupUtils.close(file, null));
    }

    /** To the join, a row is its number and its packed tree. */
    private static final class Rows implements JoinRows {
        private final @Nullable Outbox next;
        private final TreePacker packer = new TreePacker();
        private final Tree[] trees = {new Tree(), new Tree()};

        Rows(@Nullable Outbox next) {
            this.next = next;
        }

        @Override
        public Tree document(Side side, ByteBuffer row) {
            return packer.unpack(row, row.position() + Integer.BYTES, trees[side == Side.LEFT ? 0 : 1]);
        }

        @Override
        public void pair(ByteBuffer left, ByteBuffer right, double rankKey) throws IOException {
            long rows = PAIRS * left.getInt(left.position()) + right.getInt(right.position());
            // Adding 0 makes -0 tie with 0.
            Objects.requireNonNull(next).keyed(0, rows, Double.BYTES).putDouble(rankKey + 0.0);
        }
    }
}
