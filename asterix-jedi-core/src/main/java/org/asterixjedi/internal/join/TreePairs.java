package org.asterixjedi.internal.join;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.asterixjedi.internal.search.Scoring;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.tree.Tree;

/** The join of trees in memory with themselves. Threads must be able to share the trees. */
public final class TreePairs {
    /** Threads cost more than they save on fewer. */
    private static final int DOCUMENTS_PER_PARTITION = 1_000;

    /** Two positions, the lower on the left. */
    public record Pair(int left, int right, double rankKey) {}

    private TreePairs() {}

    /** The pairs within a limit, in order. */
    public static List<Pair> within(List<Tree> documents, Scoring scoring, double limit, long comparisonMemory) {
        Runtime runtime = Runtime.getRuntime();
        int partitions = Math.min(runtime.availableProcessors(), 1 + documents.size() / DOCUMENTS_PER_PARTITION);
        JoinSpec spec = new JoinSpec(
                scoring,
                JoinSpec.Inputs.ONE_WITH_ONE_LIMIT,
                JoinSpec.Output.PAIRS,
                null,
                false,
                runtime.maxMemory() / 8 / partitions);
        Rows rows = new Rows(documents, Collections.synchronizedList(new ArrayList<>()));
        try (LocalJoin join = new LocalJoin(spec, partitions, comparisonMemory, Scratch::inTemporaryFolder)) {
            ByteBuffer row = ByteBuffer.allocate(Integer.BYTES);
            for (int partition = 0; partition < partitions; partition++) {
                JoinInput input = join.newInput(partition, Side.LEFT, rows);
                for (int position = partition; position < documents.size(); position += partitions) {
                    input.add(documents.get(position), limit, row.putInt(0, position));
                }
            }
            join.run(() -> rows);
        } catch (IOException e) {
            throw new UncheckedIOException("the join could not use its temporary file", e);
        }
        rows.pairs.sort(Comparator.comparingInt(Pair::left).thenComparingInt(Pair::right));
        return rows.pairs;
    }

    /** A row is a document's position. */
    private record Rows(List<Tree> documents, List<Pair> pairs) implements JoinRows {
        @Override
        public Tree document(Side side, ByteBuffer row) {
            return documents.get(position(row));
        }

        @Override
        public void pair(ByteBuffer left, ByteBuffer right, double rankKey) {
            int one = position(left);
            int other = position(right);
            pairs.add(new Pair(Math.min(one, other), Math.max(one, other), rankKey));
        }

        private static int position(ByteBuffer row) {
            return row.getInt(row.position());
        }
    }
}
