package org.asterixjedi.internal.join;

import java.io.IOException;
import org.asterixjedi.internal.resolve.Groups;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.words.CachedWords;
import org.asterixjedi.internal.words.WordFrequencies;
import org.asterixjedi.internal.words.WordVector;

/**
 * The join for the overlap. A token is the high half of a word's hash, and its detail is the low half and the weight. So
 * a stored row has its whole {@link WordVector}, and no document is read twice.
 */
final class OverlapJoin implements JoinMeasure {
    /** Covers the rounding of a score, and of a slack to a float. */
    private static final double ROUNDING = 1e-6;

    private final JoinSpec spec;
    private final CachedWords words;
    private final WordVector left = new WordVector();
    private final WordVector right = new WordVector();

    OverlapJoin(JoinSpec spec, WordFrequencies frequencies) {
        this.spec = spec;
        this.words = new CachedWords(frequencies);
    }

    static WordVector vectorOf(StoredRow row, WordVector target) {
        target.clear(row.tokenCount());
        for (int i = 0, count = row.tokenCount(); i < count; i++) {
            long detail = row.detail(i);
            target.set(i, (long) row.token(i) << Integer.SIZE | detail >>> Integer.SIZE, (int) detail);
        }
        return target;
    }

    @Override
    public void tokenize(Tree document, Tokens tokens) {
        WordVector vector = words.of(document);
        tokens.reset(1);
        for (int word = 0; word < vector.size(); word++) {
            long hash = vector.hash(word);
            tokens.add((int) (hash >> Integer.SIZE), hash << Integer.SIZE | vector.weight(word));
        }
    }

    /** A document that lacks the share m of another's squared length overlaps it by at most √(1 − m). */
    @Override
    public float slack(double limit, int size) {
        if (limit < -1) {
            return -1;
        }
        if (limit < 0) {
            return (float) (1 - limit * limit + ROUNDING);
        }
        // Among the nearest rows, those that share no word are ties, which come by another way.
        return spec.nearest() == null ? Float.POSITIVE_INFINITY : 1;
    }

    @Override
    public boolean isWorthSeeding(float slack) {
        return slack > 0.5;
    }

    @Override
    public double rankKeyOfStrangers() {
        return -0.0;
    }

    @Override
    public RowStore.Visitor newSender(Statistics statistics, boolean seeding, Outbox next) {
        return new WordGroups.Sender(spec, this, statistics, seeding, next);
    }

    @Override
    public Groups newGroups(Scratch scratch) throws IOException {
        return new WordGroups(spec, scratch);
    }

    @Override
    public void setRight(StoredRow row) {
        vectorOf(row, right);
    }

    @Override
    public double rankKeyByTokens(StoredRow row) {
        return -vectorOf(row, left).overlap(right);
    }
}
