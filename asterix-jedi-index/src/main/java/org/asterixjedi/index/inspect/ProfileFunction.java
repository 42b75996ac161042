package org.asterixjedi.index.inspect;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.om.types.ARecordType;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.runtime.base.IEvaluatorContext;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.algebricks.runtime.evaluators.EvaluatorContext;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.apache.hyracks.storage.am.common.tuples.ReferenceFrameTupleReference;
import org.asterixjedi.index.catalog.FieldAccess;
import org.asterixjedi.index.catalog.JsimIndex;
import org.asterixjedi.index.runtime.search.IndexedPartition;
import org.asterixjedi.internal.adm.AdmValues;
import org.asterixjedi.internal.distance.Decision;
import org.asterixjedi.internal.distance.Distances;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.function.DistanceMemory;
import org.asterixjedi.internal.function.FunctionErrors;
import org.asterixjedi.internal.function.TreeArgument;
import org.asterixjedi.internal.jsim.Candidates;
import org.asterixjedi.internal.jsim.IndexFormat;
import org.asterixjedi.internal.jsim.Probe;
import org.asterixjedi.internal.search.Scorer;
import org.asterixjedi.internal.search.Scoring;
import org.asterixjedi.internal.words.WordFrequencies;

/**
 * {@code jsim_profile("dataverse", "dataset", "index", query, tau)}: runs a lookup and counts the documents at each
 * stage. Where a partition's probe turns to a scan, all of its documents are candidates. For an index of words, tau is the
 * least overlap, without frequencies.
 */
public final class ProfileFunction extends IndexCountsFunction {
    public ProfileFunction() {
        super(
                "jsim_profile",
                2,
                Stream.of(Count.values())
                        .map(count -> count.name().toLowerCase(Locale.ROOT))
                        .toList());
    }

    @Override
    protected PartitionCounter counter(MetadataProvider provider, JsimIndex index, List<Argument> more)
            throws AlgebricksException {
        IndexedPartition.Spec partitions = IndexedPartition.Spec.of(provider, index);
        ARecordType recordType = (ARecordType) provider.findType(index.dataset());
        FieldAccess field = FieldAccess.of(
                provider.getFunctionManager(), recordType, index.path(), partitions.primaryKeyFields(), null);
        return new Lookup(
                partitions,
                index.format() == IndexFormat.WORDS ? Measure.OVERLAP : Measure.DISTANCE,
                new TreeArgument.Factory(field.evaluator(), field.type(), false, index.options()),
                new TreeArgument.Factory(more.get(0).evaluator(), more.get(0).type(), true, index.options()),
                more.get(1).evaluator());
    }

    private enum Count {
        DOCUMENTS,
        CANDIDATES,
        AFTER_LABEL_BOUND,
        ACCEPTED_BY_UPPER_BOUND,
        VERIFIED,
        RESULTS,
        SCANNED_PARTITIONS
    }

    private record Lookup(
            IndexedPartition.Spec partitions,
            Measure measure,
            TreeArgument.Factory document,
            TreeArgument.Factory query,
            IScalarEvaluatorFactory tau)
            implements PartitionCounter {
        @Override
        public long[] count(IHyracksTaskContext task, int number) throws HyracksDataException {
            IndexedPartition partition = new IndexedPartition(partitions, task, number);
            try {
                long[] counts = new long[Count.values().length];
                partition.scan(row -> add(counts, Count.DOCUMENTS, true));
                search(partition, new EvaluatorContext(task), counts);
                return counts;
            } catch (IOException e) {
                throw HyracksDataException.create(e);
            } catch (RuntimeException e) {
                throw FunctionErrors.wrap(e);
            } finally {
                partition.close();
            }
        }

        private void search(IndexedPartition partition, IEvaluatorContext context, long[] counts) throws IOException {
            IPointable tauValue = new VoidPointable();
            tau.createScalarEvaluator(context).evaluate(null, tauValue);
            if (!AdmValues.isNumber(AdmValues.tagOf(tauValue))) {
                throw FunctionErrors.of("jsim_profile needs a number for tau");
            }
            double limit = AdmValues.numberOrNaN(tauValue);
            int edits = Threshold.editsWithin(limit);
            TreeArgument wanted = query.create(context);
            if ((measure == Measure.DISTANCE && edits == Threshold.NO_MATCH)
                    || AdmValues.isUnknown(wanted.evaluate(null))) {
                return;
            }
            TreeArgument stored = document.create(context);
            Distances distances = DistanceMemory.newDistances();
            ReferenceFrameTupleReference current = new ReferenceFrameTupleReference();
            Scoring scoring = Scoring.of(measure, WordFrequencies.NONE);
            Scorer scorer = scoring.newScorer(DistanceMemory.budget());
            Threshold threshold = new Threshold.Kind(measure, false).at(limit);
            Candidates candidates = partition.newProbe(scoring).find(wanted.tree(), threshold, Probe.Effort.FULL);
            add(counts, Count.SCANNED_PARTITIONS, candidates == null);
            partition.visit(candidates, row -> {
                add(counts, Count.CANDIDATES, true);
                current.reset(row);
                if (AdmValues.isUnknown(stored.evaluate(current))) {
                    return;
                }
                if (measure == Measure.OVERLAP) {
                    // No bound is cheaper than the overlap itself.
                    add(counts, Count.AFTER_LABEL_BOUND, true);
                    add(counts, Count.VERIFIED, true);
                    add(
                            counts,
                            Count.RESULTS,
                            measure.rankKey(scorer.rankKey(wanted.tree(), stored.tree(), threshold.rankKey()))
                                    >= limit);
                } else {
                    Decision decision = distances.decide(wanted.tree(), stored.tree(), edits);
                    add(counts, Count.AFTER_LABEL_BOUND, decision.passedLabelBound());
                    add(counts, Count.ACCEPTED_BY_UPPER_BOUND, decision == Decision.ACCEPTED_BY_UPPER_BOUND);
                    add(counts, Count.VERIFIED, decision.wasVerified());
                    add(counts, Count.RESULTS, decision.isWithin());
                }
            });
        }

        @SuppressWarnings("EnumOrdinal") // The counts come in the order of the fields.
        private static void add(long[] counts, Count count, boolean applies) {
            counts[count.ordinal()] += applies ? 1 : 0;
        }
    }
}
