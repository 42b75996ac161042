package org.asterixjedi.internal.join;

import java.io.IOException;
import org.asterixjedi.internal.resolve.Groups;
import org.asterixjedi.internal.spill.Scratch;
import org.asterixjedi.internal.steps.Outbox;
import org.asterixjedi.internal.tree.Tree;

/** The join for the measures that count edits. Two documents within τ lack at most τ of each other's labels. */
final class EditJoin implements JoinMeasure {
    private static final int GOLDEN_RATIO = 0x9E3779B9;
    private static final int FEW_EDITS = 4;

    private final JoinSpec spec;
    private final TokenTable repeats = new TokenTable();
    private final TokenTable rightTokens = new TokenTable();
    private int rightCount;

    EditJoin(JoinSpec spec) {
        this.spec = spec;
    }

    /** The second "a" is another token than the first, which makes the bag of labels a set. */
    @Override
    public void tokenize(Tree document, Tokens tokens) {
        tokens.reset(document.size());
        repeats.clear(document.size());
        for (int node = 0; node < document.size(); node++) {
            int label = (int) document.labelHash(node);
            tokens.add(label + GOLDEN_RATIO * repeats.add(label));
        }
    }

    @Override
    public float slack(double limit, int size) {
        int edits = spec.scoring().measure().threshold(limit).mostEdits(size);
        return edits >= 2 * Tree.MAX_NODES ? Float.POSITIVE_INFINITY : edits;
    }

    @Override
    public boolean isWorthSeeding(float slack) {
        return slack > FEW_EDITS;
    }

    @Override
    public double rankKeyOfStrangers() {
        return Double.NaN;
    }

    @Override
    public RowStore.Visitor newSender(Statistics statistics, boolean seeding, Outbox next) {
        Signatures signatures = new Signatures(this, statistics, next);
        return seeding ? signatures::sendSeeds : signatures::send;
    }

    @Override
    public Groups newGroups(Scratch scratch) throws IOException {
        return new SignatureGroups(spec, scratch);
    }

    @Override
    public void setRight(StoredRow right) {
        rightCount = right.tokenCount();
        rightTokens.clear(rightCount);
        for (int i = 0; i < rightCount; i++) {
            rightTokens.add(right.token(i));
        }
    }

    /** This is the label bound, without the cost of reading the documents. */
    @Override
    public double rankKeyByTokens(StoredRow left) {
        float slack = slack(left.limit(), left.size());
        int count = left.tokenCount();
        int leftAlone = 0;
        for (int i = 0; i < count && leftAlone <= slack; i++) {
            leftAlone += rightTokens.contains(left.token(i)) ? 0 : 1;
        }
        return leftAlone + Math.max(0, rightCount - count) <= slack ? Double.NaN : Double.POSITIVE_INFINITY;
    }
}
