package org.asterixjedi.cli.compare;

import java.io.IOException;
import java.util.Comparator;
import java.util.Objects;
import java.util.PriorityQueue;
import org.asterixjedi.cli.input.Cell;
import org.asterixjedi.cli.support.TemporaryFolder;
import org.asterixjedi.internal.search.Scorer;
import org.asterixjedi.internal.spill.PairSorter;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.tree.Tree;

/** The rows that are closest to a query, found in one reading. */
public final class Search implements AutoCloseable {
    /** Takes the results, closest first and then by row. */
    public interface Matches {
        void accept(int row, double rankKey, String document);
    }

    /** The query is row 0. */
    private final PairSorter candidates;

    private final RowTexts documents = new RowTexts();
    private final Criterion criterion;
    private final long most;
    private long found;

    /** Looks for all rows within the criterion's limit, or for the {@code most} closest of them. */
    public Search(Criterion criterion, long most) throws IOException {
        candidates =
                new PairSorter(Scratch::inTemporaryFolder, Runtime.getRuntime().maxMemory() / 8);
        this.criterion = criterion;
        this.most = most;
    }

    public void scan(Rows rows, Tree query) {
        Tree shared = query.shareable();
        TemporaryFolder.use(() -> rows.read("Searching", () -> visitor(shared)));
    }

    /** A thread's rows come in order, so once it has enough, a later row must be closer than the last to count. */
    private Rows.Visitor visitor(Tree query) {
        Scorer scorer = criterion.scoring().newScorer(Criterion.COMPARISON_MEMORY);
        PriorityQueue<Double> closest = new PriorityQueue<>(Comparator.reverseOrder());
        return (document, tree) -> {
            double limit = closest.size() == most ? Math.nextDown(closest.element()) : criterion.limit();
            double rankKey = scorer.rankKey(query, tree, limit);
            if (rankKey > limit) {
                return;
            }
            candidates.add(0, document.row(), rankKey);
            documents.put(document.row(), document.json());
            if (most < Integer.MAX_VALUE) {
                closest.add(rankKey);
                if (closest.size() > most) {
                    closest.remove();
                }
            }
        };
    }

    /** Reads the rows that were found once more, with the types of their cells. */
    public void addTypes(Rows rows) {
        rows.documents().readAgain(done -> {}, Cell.View.TYPED, row -> documents.get(row) != null, documents::put);
    }

    /** Returns their number. */
    public long forEach(Matches matches) {
        TemporaryFolder.use(() -> candidates.forEachClosestFirst((query, row, rankKey) -> {
            if (found < most) {
                found++;
                matches.accept(row, rankKey, Objects.requireNonNull(documents.get(row)));
            }
        }));
        return found;
    }

    @Override
    public void close() {
        try (documents) {
            TemporaryFolder.use(candidates::close);
        }
    }
}
