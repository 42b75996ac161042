package org.asterixjedi.index.runtime.match;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.asterixjedi.index.engine.Cancellation;
import org.asterixjedi.internal.adm.TaggedScalar;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.graph.Groups;
import org.asterixjedi.internal.match.MatchInput;
import org.asterixjedi.internal.spill.RowBytes;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.steps.Outbox;

/** On partition 0: numbers the rows of each side by their ids, from 1, and later turns results back into ids. */
final class Ids implements Closeable {
    /** The places of a result's values among {@link MatchOptions#columns}. */
    private static final int SCORE = 2;

    private static final int DOCUMENTS = 3;

    private final MatchOptions options;
    private final int[] counts = new int[2];
    /** For each side and row: its id, its partition, and its place there. */
    private final List<RowBytes> rows;

    Ids(MatchOptions options, Scratch scratch, long memory) {
        this.options = options;
        rows = List.of(new RowBytes(scratch, memory / 2), new RowBytes(scratch, memory / 2));
    }

    /** Tells each row's partition the number of the row in a place, with keys in the order of the numbers. */
    void number(IdSorter sorted, Outbox next) throws IOException {
        sorted.forEach((message, repeated) -> {
            int side = message.getInt();
            byte[] row = new byte[message.remaining()];
            message.get(message.position(), row);
            ByteBuffer id = Messages.part(message);
            if (repeated) {
                throw options.error(
                        side, "the id " + Messages.shown(Messages.value(id)) + " is repeated; each", "needs its own");
            }
            if (counts[side] == MatchInput.LAST_ROW) {
                throw options.error("an input may have at most " + MatchInput.LAST_ROW + " rows");
            }
            rows.get(side).put(++counts[side], row, row.length);
            next.send(message.getInt(), 2L * counts[side] + side, message);
        });
    }

    int count(int side) {
        return counts[side];
    }

    void sendGroups(Groups groups, Outbox next) throws IOException {
        for (int row = 1; row <= counts[0]; row++) {
            Cancellation.check();
            next.send(0, row, Messages.of(0, Messages.part(row(0, row)), 1, Messages.part(row(0, groups.first(row)))));
        }
    }

    void sendLink(int left, int right, double score, Outbox next) throws IOException {
        next.send(
                0,
                left,
                Messages.of(0, Messages.part(row(0, left)), 1, Messages.part(row(1, right)), SCORE, score(score)));
    }

    /** Sends each half to its row's partition: the row's place, some values, and the column for the document. */
    void sendQuestion(int rank, int left, int right, double probability, Outbox next) throws IOException {
        for (int half = 0; half < 2; half++) {
            ByteBuffer row = half == 0 ? row(0, left) : row(options.links() ? 1 : 0, right);
            ByteBuffer id = Messages.part(row);
            next.send(
                    row.getInt(),
                    rank,
                    Messages.of(row.getInt(), half, id, SCORE, score(probability), DOCUMENTS + half));
        }
    }

    private ByteBuffer score(double score) {
        TaggedScalar value = new TaggedScalar();
        return Messages.bytes(
                options.measure() == Measure.DISTANCE ? value.ofBigint((long) score) : value.ofDouble(score + 0.0));
    }

    private ByteBuffer row(int side, int row) throws IOException {
        return ByteBuffer.wrap(Objects.requireNonNull(rows.get(side).get(row)));
    }

    @Override
    public void close() throws IOException {
        rows.get(0).close();
        rows.get(1).close();
    }
}
