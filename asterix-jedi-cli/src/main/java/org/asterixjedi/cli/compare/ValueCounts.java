package org.asterixjedi.cli.compare;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.internal.distance.Distances;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.Tree;

/** How many values a typical document has, to warn of a threshold within which unrelated documents match. */
public final class ValueCounts {
    private static final int MOST_COUNTED = 4_096;
    private static final int FIRST_ROWS = 1_000;
    /** Of the later rows, one in so many is looked at. It is prime, so as to keep no step with a pattern in the file. */
    private static final int STRIDE = 61;

    private final Criterion criterion;
    private final AtomicLongArray byValues = new AtomicLongArray(MOST_COUNTED + 1);
    /** Positive if most documents may differ in all their values. */
    private final AtomicLong balance = new AtomicLong();

    public ValueCounts(Criterion criterion) {
        this.criterion = criterion;
    }

    static boolean wants(int row) {
        return row <= FIRST_ROWS || row % STRIDE == 0;
    }

    /** For any thread, and for the rows that it {@link #wants}. */
    public void add(int row, Tree tree) {
        int weight = row > FIRST_ROWS ? STRIDE : 1;
        int values = 0;
        for (int node = 0; node < tree.size(); node++) {
            values += tree.kind(node) == Kind.LITERAL ? 1 : 0;
        }
        byValues.addAndGet(Math.min(values, MOST_COUNTED), weight);
        balance.addAndGet(values > 0 && allows(values, tree.size()) ? weight : -weight);
    }

    private boolean allows(int renames, int size) {
        Measure measure = criterion.scoring().measure();
        return measure == Measure.DISTANCE
                ? renames <= criterion.limit()
                : measure == Measure.SIMILARITY
                        && measure.rankKey(Distances.similarity(renames, size, size)) <= criterion.limit();
    }

    /** {@code subject} is what was counted, such as "a typical document". */
    public void warn(Terminal terminal, String subject) {
        if (balance.get() <= 0) {
            return;
        }
        int values = median();
        String advice = criterion.scoring().measure() == Measure.DISTANCE
                ? "--tau " + Math.max(0, Math.min(values - 1, values / 3))
                : "a higher --similarity";
        terminal.warn("the threshold lets every value of " + subject + " differ (it has " + Text.number(values)
                + "), so unrelated documents with the same keys match; try " + advice);
    }

    /** Whether several documents have no value at all, and so are equal. */
    boolean sawEmptyDocuments() {
        return byValues.get(0) > 1;
    }

    private int median() {
        long rest =
                IntStream.rangeClosed(0, MOST_COUNTED).mapToLong(byValues::get).sum() / 2;
        int values = 0;
        for (; rest >= byValues.get(values); values++) {
            rest -= byValues.get(values);
        }
        return values;
    }
}
