package org.asterixjedi.index.runtime.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluator;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.apache.hyracks.storage.am.common.tuples.ReferenceFrameTupleReference;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.RowWriter;
import org.asterixjedi.index.runtime.SimilarityMatcher;
import org.jspecify.annotations.Nullable;

/**
 * Emits each input row with each of its matches in this partition: a lookup, or one side of an index join.
 *
 * <p>For a left outer join, rows go on with the values that the right side derives from its record, and a last field
 * that is MISSING in a match. After its matches, each input row is emitted once more with a report for {@link
 * UnmatchedRows} in that field.
 */
public final class IndexSearch extends PartitionProcessor {
    public record Spec(
            IndexedPartition.Spec index,
            SimilarityMatcher.Spec matcher,
            List<IScalarEvaluatorFactory> derived,
            boolean outer)
            implements RowProcessor.Factory {
        @Override
        public RowProcessor create(RowProcessor.Task task, RowWriter output) throws HyracksDataException {
            return new IndexSearch(this, task, output);
        }
    }

    private final Spec spec;
    private final List<IScalarEvaluator> derived = new ArrayList<>();
    private final IPointable value = new VoidPointable();
    private final ReferenceFrameTupleReference match = new ReferenceFrameTupleReference();
    private @Nullable SimilarityMatcher matcher;

    private IndexSearch(Spec spec, Task task, RowWriter output) throws HyracksDataException {
        super(spec.index(), task, output);
        this.spec = spec;
    }

    @Override
    public void open() throws HyracksDataException {
        matcher = new SimilarityMatcher(spec.matcher(), partition, task.evaluatorContext());
        for (IScalarEvaluatorFactory factory : spec.derived()) {
            derived.add(factory.createScalarEvaluator(task.evaluatorContext()));
        }
    }

    @Override
    public void process(IFrameTupleReference row) throws HyracksDataException {
        boolean matched = Objects.requireNonNull(matcher).match(row, this::emit);
        if (spec.outer()) {
            output.add(row)
                    .pad(ATypeTag.MISSING, 1)
                    .add(UnmatchedRows.report(matched, task.partitions()))
                    .endRow();
        }
    }

    private void emit(ITupleReference pair) throws HyracksDataException {
        output.add(pair);
        match.reset(pair);
        for (IScalarEvaluator evaluator : derived) {
            evaluator.evaluate(match, value);
            output.addValue(value);
        }
        output.pad(ATypeTag.MISSING, 0).endRow();
    }
}
