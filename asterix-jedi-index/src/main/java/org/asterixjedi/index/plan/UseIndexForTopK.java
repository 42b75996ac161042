package org.asterixjedi.index.plan;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.LimitOperator;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.plan.physical.IndexedScan;
import org.asterixjedi.index.plan.physical.ProbeBound;
import org.asterixjedi.index.plan.physical.SearchOperators;
import org.asterixjedi.internal.function.JediCall;

/**
 * Serves a {@link NearestOrder} with one query from a JSIM index. Only the scan and the WHERE clause are replaced, by a
 * search for the nearest rows and their ties. The sort and the limit stay.
 */
final class UseIndexForTopK {
    /** Each partition keeps this many distances, and beyond it a sort is as good. */
    private static final int MAX_ROWS = 100_000;

    private UseIndexForTopK() {}

    static Optional<Rewrite> below(LimitOperator limit, IOptimizationContext context) throws AlgebricksException {
        NearestOrder order = NearestOrder.below(limit, MAX_ROWS).orElse(null);
        if (order == null) {
            return Optional.empty();
        }
        Pipeline pipeline = order.pipeline();
        List<ILogicalExpression> conjuncts = pipeline.conjuncts();
        ScannedDataset dataset = ScannedDataset.of(pipeline.base()).orElse(null);
        if (dataset == null || dataset.isPinnedByKey(conjuncts)) {
            return Optional.empty();
        }
        Set<LogicalVariable> queryVariables = pipeline.sideVariables();
        Set<LogicalVariable> variables = new HashSet<>(queryVariables);
        variables.addAll(dataset.scan().getVariables());
        if (!NearestOrder.canFilterBy(conjuncts, variables)
                || !pipeline.sideInputs().stream()
                        .allMatch(side -> Plans.yieldsAtMostOneRow(side.rows().getValue()))) {
            return Optional.empty();
        }
        JediCall call = order.call();
        for (int side = 0; side < 2; side++) {
            ILogicalExpression document = call.argument(side);
            ProbeBound around = ProbeBound.around(call.argument(1 - side), call);
            Optional<IndexedScan> source = dataset.indexOn(document, around, order.hints(), context);
            if (source.isPresent() && Expressions.isFunctionOf(around.query(), queryVariables)) {
                boolean insists = order.hints().insists() || Hints.insistIn(conjuncts);
                return Optional.of(new Rewrite(dataset.toReserve(pipeline, insists, context), () -> {
                    ILogicalOperator search = new SearchOperators(
                                    source.get(), Rewrite.searchCondition(conjuncts, variables), context)
                            .nearest(pipeline.sideRows(), around, document, order.wanted());
                    order.rows().setValue(pipeline.replayOn(search, variables));
                }));
            }
        }
        return Optional.empty();
    }
}
