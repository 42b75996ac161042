package org.asterixjedi.index.plan;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.plan.physical.IndexedScan;
import org.asterixjedi.index.plan.physical.SearchOperators;
import org.asterixjedi.internal.function.JediCall;

/**
 * Serves a lookup from a JSIM index: a scan under a {@link DistanceLimit}, or under an OR of them.
 *
 * <pre>
 * select(limit, rest) ← scan        search(rest AND limit) ← side inputs
 * </pre>
 */
final class UseIndex {
    private UseIndex() {}

    static Optional<Rewrite> inLookup(Mutable<ILogicalOperator> top, Pipeline pipeline, IOptimizationContext context)
            throws AlgebricksException {
        List<ILogicalExpression> conjuncts = pipeline.conjuncts();
        Optional<ScannedDataset> dataset =
                ScannedDataset.of(pipeline.base()).filter(scanned -> !scanned.isPinnedByKey(conjuncts));
        if (dataset.isEmpty()) {
            return Optional.empty();
        }
        Set<LogicalVariable> variables = pipeline.sideVariables();
        for (ILogicalExpression conjunct : conjuncts) {
            List<ILogicalExpression> alternatives = Expressions.disjuncts(conjunct);
            for (DistanceLimit.Probe first :
                    DistanceLimit.probes(Expressions.conjuncts(alternatives.get(0)), variables)) {
                Optional<IndexedScan> source =
                        dataset.get().indexOn(first.document(), first.bound(), first.hint(), context);
                List<DistanceLimit.Probe> probes =
                        source.isEmpty() ? List.of() : likeInEach(first, alternatives, variables, source.get());
                if (probes.size() == alternatives.size()) {
                    return Optional.of(new Rewrite(
                            dataset.get().toReserve(pipeline, first.hint().insists(), context), () -> {
                                variables.addAll(source.get().variables());
                                ILogicalOperator search = new SearchOperators(
                                                source.get(), Rewrite.searchCondition(conjuncts, variables), context)
                                        .search(
                                                pipeline.sideRows(),
                                                probes.stream()
                                                        .map(DistanceLimit.Probe::bound)
                                                        .toList(),
                                                probes.stream().anyMatch(DistanceLimit.Probe::orUnknown));
                                top.setValue(pipeline.replayOn(search, variables));
                            }));
                }
            }
        }
        return Optional.empty();
    }

    /** For each alternative that has one, a probe that the same index serves in the same way. */
    private static List<DistanceLimit.Probe> likeInEach(
            DistanceLimit.Probe first,
            List<ILogicalExpression> alternatives,
            Set<LogicalVariable> variables,
            IndexedScan source) {
        JediCall call = first.bound().call();
        return alternatives.stream()
                .flatMap(alternative -> DistanceLimit.probes(Expressions.conjuncts(alternative), variables).stream()
                        .filter(probe -> probe.document().equals(first.document())
                                && probe.hint().allows(source.index().name())
                                && probe.bound().call().options().equals(call.options())
                                && source.index()
                                        .definition()
                                        .serves(probe.bound().threshold())
                                && probe.bound().call().scoring().sharesProbeWith(call.scoring()))
                        .limit(1))
                .toList();
    }
}
