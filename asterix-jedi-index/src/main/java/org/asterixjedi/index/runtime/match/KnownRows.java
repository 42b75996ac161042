package org.asterixjedi.index.runtime.match;

import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.apache.hyracks.storage.am.common.tuples.ReferenceFrameTupleReference;
import org.asterixjedi.index.runtime.RowFilter;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.join.ProbeEstimate;
import org.asterixjedi.index.runtime.search.IndexedPartition;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.function.DistanceMemory;
import org.asterixjedi.internal.jsim.Candidates;
import org.asterixjedi.internal.jsim.Probe;
import org.asterixjedi.internal.search.Scorer;
import org.asterixjedi.internal.search.Scoring;
import org.asterixjedi.internal.spill.Shelf;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeOption;
import org.asterixjedi.internal.tree.TreeOptions;

/**
 * The known rows of {@code jedi_assign} in one partition of an indexed dataset. It probes for each arrival while that
 * promises to be quicker than reading them all into the join. To change over halfway finds some pairs twice, and loses none.
 */
public final class KnownRows {
    /** The filter and the parts read a stored row. */
    public record Spec(
            IndexedPartition.Spec index,
            List<IScalarEvaluatorFactory> filter,
            CallRows.Parts parts,
            TreeOptions indexOptions)
            implements Serializable {
        /** Whether the index has every word that the call compares. It may have more. */
        boolean hasWordsOf(MatchOptions call) {
            TreeOptions compared = call.indexedTree();
            boolean leavesOutNothing = indexOptions.ignoredPaths().isEmpty()
                    && indexOptions.ignoredGlobs().isEmpty()
                    && indexOptions.onlyPaths().isEmpty();
            return leavesOutNothing
                    ? indexOptions.decimals().equals(compared.decimals())
                    : compared.ignoredPaths().containsAll(indexOptions.ignoredPaths())
                            && compared.equals(indexOptions.with(TreeOption.IGNORE.key(), compared.ignoredPaths()));
        }
    }

    /** Takes a known row, in the form that {@link AssignHost} gives to its join. */
    interface Matches {
        void add(ByteBuffer row, double rankKey) throws IOException;
    }

    private final Threshold threshold;
    private final RowFilter filter;
    private final CallRows reader;
    private final Scorer scorer;
    private final IndexedPartition partition;
    private final Probe<IOException> probe;
    private final ReferenceFrameTupleReference stored = new ReferenceFrameTupleReference();
    private double budget;
    private int expected;
    private int done;
    private long spent;
    private boolean scans;

    KnownRows(Spec spec, MatchOptions options, Scoring scoring, RowProcessor.Task task) throws HyracksDataException {
        threshold = options.threshold();
        filter = new RowFilter(spec.filter(), task.evaluatorContext());
        reader = new CallRows(options, 1, spec.parts(), task.evaluatorContext());
        scorer = scoring.newScorer(DistanceMemory.budget());
        partition = new IndexedPartition(spec.index(), task.context(), task.partition());
        probe = partition.newProbe(scoring);
    }

    void expect(int arrivals, long bytes, boolean areSent) throws IOException {
        expected = arrivals;
        budget = ProbeEstimate.budgetOfProbes(partition.scanCost(), arrivals, bytes);
        scans = !areSent || (arrivals > 2 && budget < 0);
    }

    void probe(Tree arrival, Matches matches) throws IOException {
        if (scans) {
            return;
        }
        Candidates candidates = probe.find(arrival, threshold, Probe.Effort.FULL);
        spent += probe.lastCost();
        done++;
        // The first few may be unlucky, so they are not yet taken for the rule.
        scans = candidates == null
                || (spent > budget / 16 && (double) spent / done * (expected - done) > Math.abs(budget));
        if (!scans) {
            partition.visit(candidates, tuple -> {
                double rankKey = read(tuple) ? scorer.rankKey(arrival, reader.tree, threshold.rankKey()) : Double.NaN;
                if (rankKey <= threshold.rankKey()) {
                    matches.add(row(), rankKey);
                }
            });
        }
    }

    /** Gives all rows to the join, unless the probes have found all pairs. */
    void finish(Shelf.Reader join) throws IOException {
        if (scans) {
            partition.scan(tuple -> {
                if (read(tuple)) {
                    join.read(row());
                }
            });
        }
    }

    /** That of the last row. */
    Tree document() {
        return reader.tree;
    }

    private boolean read(ITupleReference tuple) throws HyracksDataException {
        stored.reset(tuple);
        return filter.accepts(stored) && reader.read(stored);
    }

    private ByteBuffer row() throws HyracksDataException {
        return AssignHost.numbered(0, reader.packed(reader.names(stored)));
    }

    void close() throws HyracksDataException {
        partition.close();
    }
}
