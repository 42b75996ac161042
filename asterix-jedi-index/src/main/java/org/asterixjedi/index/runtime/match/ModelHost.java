package org.asterixjedi.index.runtime.match;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.hyracks.api.util.CleanupUtils;
import org.asterixjedi.index.engine.Cancellation;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.internal.assign.ClueIndex;
import org.asterixjedi.internal.assign.ModelScoring;
import org.asterixjedi.internal.function.Options;
import org.asterixjedi.internal.match.model.ModelFormat;
import org.asterixjedi.internal.match.model.SavedModel;
import org.asterixjedi.internal.search.Neighbour;
import org.asterixjedi.internal.search.NeighbourSearch;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.spill.Shelf;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.steps.Step;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreePacker;
import org.jspecify.annotations.Nullable;

/**
 * One partition's share of {@code jedi_assign} with a model. The model is among the input, and says how documents are to be
 * read, so they travel as they were given until it has come.
 *
 * <ol>
 *   <li>Partition 0 numbers the arrivals by their ids, and sends them to all.
 *   <li>Each partition finds their pairs with its known rows, and with its share of the arrivals. It {@linkplain KnownRows
 *       probes an index}, or lets the rows stream past a {@link ClueIndex}.
 *   <li>Partition 0 lets the {@link Arrivals} choose.
 * </ol>
 *
 * Rows have the form that {@link AssignHost} describes.
 */
final class ModelHost implements MatchJob.Host {
    static final int STEPS = 3;

    private static final long TOTALS = -1;

    /** In a {@link ClueIndex}, an arrival takes about this many times the bytes of its row. */
    private static final int GROWTH = 16;

    /** Statements pass the same model again and again, and reading it would take longer than assigning a row. */
    private static final Cache<ByteBuffer, SavedModel> MODELS =
            CacheBuilder.newBuilder().maximumSize(4).softValues().build();

    private final MatchJob job;
    private final int number;
    private final Arrivals arrivals;

    /** The known rows from the input, each as its document and its names. */
    private final Shelf given;

    private final Shelf distinct;
    private final TreePacker packer = new TreePacker();
    private final Tree tree = new Tree();
    private volatile @Nullable SavedModel model;
    private int count;
    private long bytes;

    ModelHost(MatchJob job, int number, Scratch scratch) throws IOException {
        this.job = job;
        this.number = number;
        arrivals = new Arrivals(job.options(), scratch, job.memory() / 4);
        given = new Shelf(scratch, job.memory() / 8);
        distinct = new Shelf(scratch, job.memory() / 8);
    }

    @Override
    public Step step(int position, RowProcessor.Task task, Outbox next) throws IOException {
        return switch (position) {
            case 0 -> numbering(task, next);
            case 1 ->
                Messages.step(
                        (key, message) -> {
                            if (key == TOTALS) {
                                count = message.getInt();
                                bytes = message.getLong();
                            } else {
                                distinct.add(message);
                            }
                        },
                        () -> search(task, next));
            default -> Step.of(arrivals::receive, () -> arrivals.assign(next));
        };
    }

    private Step numbering(RowProcessor.Task task, Outbox next) throws IOException {
        IdSorter sorter = number == 0 ? new IdSorter(task.context(), job.memory() / 4) : null;
        return Messages.step(
                (key, message) -> {
                    if (key == Messages.MODEL) {
                        model = read(message);
                    } else if (key == Messages.ROW && message.getInt() == 0) {
                        Objects.requireNonNull(sorter).add(0, Messages.part(message, 0), message);
                    } else if (key == Messages.ROW) {
                        given.add(Messages.part(message, 1));
                    }
                },
                () -> {
                    if (sorter != null) {
                        CallDocuments reader = new CallDocuments(options(), 0);
                        sorter.forEach((message, repeated) -> {
                            ByteBuffer document = Messages.part(Messages.part(message, 1));
                            arrivals.add(
                                    Messages.of(
                                            Messages.part(message, 0),
                                            reader.read(Messages.value(document))
                                                    .packed(document)),
                                    repeated);
                        });
                        next.broadcast(TOTALS, Messages.of(arrivals.distinct(), arrivals.bytes()));
                        arrivals.forEachDistinct(row -> next.broadcast(0, row));
                    }
                });
    }

    private SavedModel read(ByteBuffer value) throws IOException {
        MatchOptions options = job.options();
        try {
            // A number takes more bytes here than in JSON.
            if (value.remaining() > 2 * ModelFormat.MOST_BYTES) {
                throw new IllegalArgumentException("this is too large for a model, which has at most a megabyte");
            }
            SavedModel saved = MODELS.getIfPresent(value);
            if (saved == null) {
                saved = ModelFormat.read(Options.plainValue(BuiltinType.ANY, Messages.value(value)));
                MODELS.put(Messages.copy(value), saved);
            }
            return saved.under(
                    options.tree(),
                    options.agreed().get(0),
                    Double.isNaN(options.limit()) ? saved.cut() : options.limit());
        } catch (IllegalArgumentException e) {
            throw options.error("the option model: " + e.getMessage());
        }
    }

    private MatchOptions options() {
        return job.options().with(Objects.requireNonNull(model));
    }

    private void search(RowProcessor.Task task, Outbox next) throws IOException {
        ModelScoring scoring = new ModelScoring(Objects.requireNonNull(model));
        KnownRows.Spec indexed = job.indexed();
        KnownRows known = indexed == null ? null : new KnownRows(indexed, options(), scoring, task);
        try {
            if (known != null && indexed != null) {
                boolean serves = indexed.hasWordsOf(options());
                if (!serves && number == 0) {
                    job.options()
                            .warn(
                                    task.context(),
                                    "the index leaves out words that the model compares, so all known rows are read");
                }
                known.expect(count, bytes, serves);
                distinct.forEach(
                        row -> known.probe(document(row), (match, rankKey) -> send(row, match, rankKey, next)));
            }
            List<ByteBuffer> block = new ArrayList<>();
            long[] held = {0};
            distinct.forEach(row -> {
                block.add(Messages.copy(row));
                held[0] += (long) GROWTH * row.remaining();
                if (held[0] > job.memory() / 2) {
                    searchBlock(block, scoring, known, next);
                    held[0] = 0;
                }
            });
            searchBlock(block, scoring, known, next);
        } finally {
            if (known != null) {
                known.close();
            }
        }
    }

    /** Lets all rows that no probe has covered stream past these arrivals, and empties the list. */
    private void searchBlock(List<ByteBuffer> block, ModelScoring scoring, @Nullable KnownRows known, Outbox next)
            throws IOException {
        if (block.isEmpty()) {
            return;
        }
        ClueIndex index = new ClueIndex(scoring);
        block.forEach(arrival -> index.add(document(arrival)));
        NeighbourSearch<Tree> search = index.newSearch();
        Shelf.Reader pairing = row -> {
            Cancellation.check();
            for (Neighbour found : search.nearest(
                    document(row), NeighbourSearch.ALL, -scoring.saved().cut(), _ -> true)) {
                send(block.get(found.document()), row, found.rankKey(), next);
            }
        };
        CallDocuments reader = new CallDocuments(options(), 1);
        given.forEach(row -> pairing.read(AssignHost.numbered(
                0, reader.read(Messages.value(Messages.part(row))).packed(Messages.part(row)))));
        if (known != null) {
            known.finish(pairing);
        }
        distinct.forEach(row -> {
            if (row.getInt(0) % next.receivers() == number) {
                pairing.read(row);
            }
        });
        block.clear();
    }

    private Tree document(ByteBuffer row) {
        return packer.unpack(AssignHost.part(row, 1), 0, tree);
    }

    private static void send(ByteBuffer arrival, ByteBuffer match, double rankKey, Outbox next) throws IOException {
        if (AssignHost.agree(arrival, match)) {
            next.send(0, arrival.getInt(arrival.position()), AssignHost.pairWith(match, rankKey));
        }
    }

    @Override
    public void close() {
        Stream.of(arrivals, given, distinct).forEach(file -> CleanupUtils.close(file, null));
    }
}
