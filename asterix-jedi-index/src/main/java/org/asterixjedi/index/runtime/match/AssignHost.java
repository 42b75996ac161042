package org.asterixjedi.index.runtime.match;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.hyracks.api.util.CleanupUtils;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.internal.function.DistanceMemory;
import org.asterixjedi.internal.join.JoinInput;
import org.asterixjedi.internal.join.JoinPartition;
import org.asterixjedi.internal.join.JoinRows;
import org.asterixjedi.internal.join.JoinSpec;
import org.asterixjedi.internal.join.Side;
import org.asterixjedi.internal.resolve.AverageLinkage;
import org.asterixjedi.internal.search.Scoring;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.spill.Shelf;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.steps.Step;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreePacker;
import org.asterixjedi.internal.words.WordFrequencies;
import org.jspecify.annotations.Nullable;

/**
 * One partition's share of {@code jedi_assign} with a threshold. All pairs within the threshold are found side by side, and only the choice
 * among them is made one arrival at a time:
 *
 * <ol>
 *   <li>Partition 0 numbers the arrivals by their ids, and sends them out. Known rows from the input enter the join.
 *   <li>The arrivals enter both sides of the join. Known rows with an index are {@linkplain KnownRows probed or read}.
 *   <li>The join's own steps, of which the last sends the pairs to partition 0.
 *   <li>Partition 0 lets the {@link Arrivals} choose.
 * </ol>
 *
 * To the join, a row is its number, which is 0 if it is known, followed by the parts of {@link CallDocuments#packed}.
 */
final class AssignHost implements MatchJob.Host {
    private static final int STEPS_BEFORE_JOIN = 2;

    /** Each partition of an index gets all arrivals, unless they are more than this. Then a join is quicker anyway. */
    private static final int MOST_TO_PROBE = 200_000;

    private static final long TOTALS = -1;
    private static final long TO_PROBE = -2;

    private final MatchJob job;
    private final MatchOptions options;
    private final int number;
    private final JoinSpec spec;
    private final JoinPartition join;
    private final JoinInput left;
    private final JoinInput right;

    /** For the first step, which may still run when the second begins. */
    private final JoinInput stored;

    private final Arrivals arrivals;

    /** The pairs that an index has found, until the last step takes them. */
    private final Shelf probed;

    AssignHost(MatchJob job, int number, Scratch scratch) throws IOException {
        this.job = job;
        this.options = job.options();
        this.number = number;
        spec = spec(options, job.memory() / 2);
        join = new JoinPartition(spec, number, DistanceMemory.budget(), scratch);
        left = join.newInput(Side.LEFT, new Rows(null));
        right = join.newInput(Side.RIGHT, new Rows(null));
        stored = join.newInput(Side.RIGHT, new Rows(null));
        arrivals = new Arrivals(options, scratch, job.memory() / 4);
        probed = new Shelf(scratch, job.memory() / 16);
    }

    static int steps(MatchOptions options) {
        return STEPS_BEFORE_JOIN + spec(options, 0).steps() + 1;
    }

    private static JoinSpec spec(MatchOptions options, long memory) {
        Scoring scoring = Scoring.of(
                options.threshold().kind().measure(),
                Objects.requireNonNullElse(options.frequencies(), WordFrequencies.NONE));
        return new JoinSpec(scoring, JoinSpec.Inputs.TWO, JoinSpec.Output.INNER, null, false, memory);
    }

    @Override
    public Step step(int position, RowProcessor.Task task, Outbox next) throws IOException {
        int ofJoin = position - STEPS_BEFORE_JOIN;
        if (ofJoin < 0) {
            return position == 0 ? numbering(task, next) : feeding(task, next);
        }
        if (ofJoin == spec.steps()) {
            return Step.of(arrivals::receive, () -> arrivals.assign(next));
        }
        Step step = join.step(ofJoin, new Rows(next), next);
        return ofJoin < spec.steps() - 1
                ? step
                : step.then(() -> probed.forEach(pair -> next.send(0, pair.getLong(), pair)));
    }

    private Step numbering(RowProcessor.Task task, Outbox next) throws IOException {
        Rows rows = new Rows(null);
        IdSorter sorter = number == 0 ? new IdSorter(task.context(), job.memory() / 4) : null;
        Set<String> unseen = new TreeSet<>(options.tree().onlyPaths());
        unseen.addAll(options.agreed().get(0));
        options.leftOut().forEach(unseen::add);
        return Messages.step(
                (key, message) -> {
                    int side = message.getInt();
                    if (key == Messages.PATH) {
                        unseen.remove(UTF_8.decode(Messages.part(message)).toString());
                    } else if (side == 0) {
                        Objects.requireNonNull(sorter).add(0, Messages.part(message, 0), message);
                    } else {
                        ByteBuffer row = numbered(0, Messages.part(message, 1));
                        stored.add(rows.document(Side.RIGHT, row), 0, row);
                    }
                },
                () -> {
                    if (sorter != null) {
                        sorter.forEach(arrivals::add);
                        // No error, or a row would be refused alone and taken in a batch.
                        unseen.stream()
                                .filter(path -> arrivals.distinct() > 0)
                                .forEach(path -> options.warn(
                                        task.context(),
                                        "no new row has the member " + path + ", which the options name"));
                        sendArrivals(next);
                    }
                });
    }

    private void sendArrivals(Outbox next) throws IOException {
        boolean probes = job.indexed() != null && arrivals.distinct() <= MOST_TO_PROBE;
        next.broadcast(TOTALS, Messages.of(arrivals.distinct(), arrivals.bytes(), probes ? 1 : 0));
        arrivals.forEachDistinct(row -> {
            next.send(row.getInt(0) % next.receivers(), 0, row.duplicate());
            if (probes) {
                next.broadcast(TO_PROBE, row);
            }
        });
    }

    private Step feeding(RowProcessor.Task task, Outbox next) throws IOException {
        Rows rows = new Rows(null);
        KnownRows known = job.indexed() == null ? null : new KnownRows(job.indexed(), options, spec.scoring(), task);
        Step step = Messages.step(
                (key, row) -> {
                    if (key == 0) {
                        Tree document = rows.document(Side.LEFT, row);
                        left.add(document, options.threshold().rankKey(), row);
                        right.add(document, 0, row);
                    } else if (known != null && key == TOTALS) {
                        known.expect(row.getInt(), row.getLong(), row.getInt() == 1);
                    } else if (known != null) {
                        known.probe(rows.document(Side.LEFT, row), (match, rankKey) -> {
                            if (agree(row, match)) {
                                ByteBuffer pair = pairWith(match, rankKey);
                                probed.add(ByteBuffer.allocate(Long.BYTES + pair.remaining())
                                        .putLong(row.getInt(0))
                                        .put(pair)
                                        .flip());
                            }
                        });
                    }
                },
                () -> {
                    if (known != null) {
                        known.finish(row -> right.add(known.document(), 0, row));
                    }
                    left.finish(next);
                    right.finish(next);
                    stored.finish(next);
                });
        return known == null ? step : Step.of(step::receive, step::finish, known::close);
    }

    static ByteBuffer numbered(int number, ByteBuffer packed) {
        return ByteBuffer.allocate(Integer.BYTES + packed.remaining())
                .putInt(number)
                .put(packed)
                .flip();
    }

    static ByteBuffer part(ByteBuffer row, int position) {
        return Messages.part(row.duplicate().position(row.position() + Integer.BYTES), position);
    }

    static boolean agree(ByteBuffer one, ByteBuffer other) {
        return AverageLinkage.agree(Messages.longs(part(one, 0)), Messages.longs(part(other, 0)));
    }

    /** As {@link Arrivals#receive} takes it. Adding 0 makes -0 tie with 0. */
    static ByteBuffer pairWith(ByteBuffer match, double rankKey) {
        return Messages.of(rankKey + 0.0, match.getInt(match.position()), part(match, 2));
    }

    @Override
    public void close() {
        Stream.of(join, arrivals, probed).forEach(file -> CleanupUtils.close(file, null));
    }

    private final class Rows implements JoinRows {
        private final @Nullable Outbox next;
        private final TreePacker packer = new TreePacker();
        private final Tree[] trees = {new Tree(), new Tree()};

        Rows(@Nullable Outbox next) {
            this.next = next;
        }

        @Override
        public Tree document(Side side, ByteBuffer row) {
            return packer.unpack(part(row, 1), 0, trees[side == Side.LEFT ? 0 : 1]);
        }

        /** A later arrival matters only to a copy of this one, and with chains that has this one to match. */
        @Override
        public boolean accepts(ByteBuffer arrival, ByteBuffer other) {
            boolean isLater = other.getInt(other.position()) > arrival.getInt(arrival.position());
            return !(isLater && options.chains()) && agree(arrival, other);
        }

        @Override
        public void pair(ByteBuffer arrival, ByteBuffer match, double rankKey) throws IOException {
            Objects.requireNonNull(next).send(0, arrival.getInt(arrival.position()), pairWith(match, rankKey));
        }
    }
}
