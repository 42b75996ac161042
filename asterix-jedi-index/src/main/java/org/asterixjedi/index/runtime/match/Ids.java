package org.asterixjedi.index.runtime.match;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.asterixjedi.index.engine.Cancellation;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.match.run.MatchInput;
import org.asterixjedi.internal.resolve.Groups;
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
    private double[] scores = {};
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
                throw options.repeatedId(side, id);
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

    /** Notes the score of a pair within a group, if the call asks for each row's best. */
    void noteScore(int one, int other, double score) {
        if (options.scores()) {
            if (scores.length == 0) {
                scores = DoubleStream.generate(() -> Double.NaN)
                        .limit(counts[0] + 1L)
                        .toArray();
            }
            for (int row : new int[] {one, other}) {
                boolean isWorse = options.measure() == Measure.DISTANCE ? score > scores[row] : score < scores[row];
                scores[row] = isWorse ? scores[row] : score;
            }
        }
    }

    void sendGroups(Groups groups, Outbox next) throws IOException {
        for (int row = 1; row <= counts[0]; row++) {
            Cancellation.check();
            next.send(0, row, Messages.of(0, Messages.part(row(0, row)), 1, Messages.part(row(0, groups.first(row)))));
            if (options.scores()) {
                next.send(0, row, Messages.of(SCORE, options.score(row < scores.length ? scores[row] : Double.NaN)));
            }
        }
    }

    void sendLink(int left, int right, double score, Outbox next) throws IOException {
        next.send(
                0,
                left,
                Messages.of(
                        0, Messages.part(row(0, left)), 1, Messages.part(row(1, right)), SCORE, options.score(score)));
    }

    /** Sends each half to its row's partition: the row's place, some values, and the column for the document. */
    void sendQuestion(int rank, int left, int right, double probability, Outbox next) throws IOException {
        for (int half = 0; half < 2; half++) {
            ByteBuffer row = half == 0 ? row(0, left) : row(options.links() ? 1 : 0, right);
            ByteBuffer id = Messages.part(row);
            next.send(
                    row.getInt(),
                    rank,
                    Messages.of(row.getInt(), half, id, SCORE, options.score(probability), DOCUMENTS + half));
        }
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
