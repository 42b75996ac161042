package org.asterixjedi.index.runtime.join;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.hyracks.algebricks.runtime.base.IEvaluatorContext;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.asterixjedi.index.runtime.RowFilter;
import org.asterixjedi.index.runtime.RowPair;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.RowWriter;
import org.asterixjedi.index.runtime.SearchBound;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.function.TreeArgument;
import org.asterixjedi.internal.join.JoinRows;
import org.asterixjedi.internal.join.Side;
import org.asterixjedi.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/** The rows of a SQL++ join, as the core's join reads, tests and reports them. */
public final class PairRows implements JoinRows {
    /**
     * The bound reads a left row, the document and the ties a right one, and the condition a left row followed by a right one.
     *
     * @param padding the right fields of a left row without a partner
     */
    public record Spec(
            PackedRow.Layout left,
            PackedRow.Layout right,
            SearchBound.Spec bound,
            TreeArgument.Factory document,
            List<IScalarEvaluatorFactory> condition,
            TieOrder.Spec ties,
            ATypeTag padding)
            implements Serializable {}

    private final PackedRow left;
    private final PackedRow right;
    private final TieOrder ties;
    private final SearchBound bound;
    private final TreeArgument document;
    private final RowFilter condition;
    private final ATypeTag padding;
    private final RowWriter output;
    private final RowPair pair = new RowPair();

    PairRows(Spec spec, RowProcessor.Task task) throws HyracksDataException {
        IEvaluatorContext context = task.evaluatorContext();
        left = new PackedRow(spec.left());
        right = new PackedRow(spec.right());
        ties = new TieOrder(spec.ties(), spec.right(), context);
        bound = spec.bound().create(context);
        document = spec.document().create(context);
        condition = new RowFilter(spec.condition(), context);
        padding = spec.padding();
        output = task.output();
    }

    @Override
    public @Nullable Tree document(Side side, ByteBuffer row) throws HyracksDataException {
        return side == Side.LEFT ? bound.query(left.at(row)) : document.treeIn(right.at(row));
    }

    @Override
    public boolean isMissing(Side side, ByteBuffer row) throws HyracksDataException {
        return side == Side.LEFT
                ? bound.queryIsMissing(left.at(row))
                : document.evaluate(right.at(row)) == ATypeTag.MISSING;
    }

    @Override
    public int compareTies(ByteBuffer rightRow, ByteBuffer otherRight) throws HyracksDataException {
        return ties.compare(rightRow, otherRight);
    }

    @Override
    public boolean knowsAllOfOrder() {
        return ties.isComplete();
    }

    Threshold threshold(ByteBuffer leftRow) throws HyracksDataException {
        return bound.threshold(left.at(leftRow));
    }

    @Override
    public boolean accepts(ByteBuffer leftRow, ByteBuffer rightRow) throws HyracksDataException {
        return condition.accepts(pair.set(left.at(leftRow), right.at(rightRow)));
    }

    @Override
    public void pair(ByteBuffer leftRow, ByteBuffer rightRow, double rankKey) throws HyracksDataException {
        output.add(left.at(leftRow)).add(right.at(rightRow)).endRow();
    }

    @Override
    public void unmatched(ByteBuffer leftRow) throws HyracksDataException {
        output.add(left.at(leftRow)).pad(padding, 0).endRow();
    }
}
