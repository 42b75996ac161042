package org.asterixjedi.index.plan;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.asterix.om.utils.ConstantExpressionUtil;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AssignOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.LimitOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.OrderOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.ProjectOperator;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.plan.physical.IndexedScan;
import org.asterixjedi.index.plan.physical.SearchOperators;
import org.asterixjedi.internal.function.JediCall;
import org.asterixjedi.internal.function.JediFunction;

/**
 * Serves {@code ORDER BY jedi(d.doc, q) [, tie-breakers] LIMIT k [OFFSET o]} from a JSIM index. Only the scan and the
 * WHERE clause are replaced, by a search for the k + o nearest rows and their ties. The sort and the limit stay.
 */
final class UseIndexForTopK {
    /** Each partition keeps this many distances, and beyond it a sort is as good. */
    private static final int MAX_ROWS = 100_000;

    private UseIndexForTopK() {}

    static Optional<Rewrite> below(LimitOperator limit, IOptimizationContext context) throws AlgebricksException {
        long k = rowsWanted(limit);
        ILogicalOperator sorted = Plans.input(limit, 0);
        while (sorted instanceof AssignOperator || sorted instanceof ProjectOperator) {
            sorted = Plans.input(sorted, 0);
        }
        if (k <= 0
                || k > MAX_ROWS
                || !(sorted instanceof OrderOperator order)
                || order.getOrderExpressions().get(0).first.getKind() != OrderOperator.IOrder.OrderKind.ASC) {
            return Optional.empty();
        }
        Mutable<ILogicalOperator> top = order.getInputs().get(0);
        Pipeline pipeline = Pipeline.below(top);
        List<ILogicalExpression> conjuncts = pipeline.conjuncts();
        Optional<ScannedDataset> dataset =
                ScannedDataset.of(pipeline.base()).filter(scanned -> !scanned.isPinnedByKey(conjuncts));
        Optional<JediCall> distance = JediCall.of(pipeline.expand(
                        order.getOrderExpressions().get(0).second.getValue()))
                .filter(call -> call.function() == JediFunction.DISTANCE);
        if (dataset.isEmpty() || distance.isEmpty()) {
            return Optional.empty();
        }
        Set<LogicalVariable> queryVariables = pipeline.sideVariables();
        Set<LogicalVariable> variables = new HashSet<>(queryVariables);
        variables.addAll(dataset.get().scan().getVariables());
        // The search must know which rows count, and there can be only one query.
        if (!conjuncts.stream()
                        .allMatch(conjunct -> Expressions.isFunctionOf(conjunct, variables) && !isHinted(conjunct))
                || !pipeline.sideInputs().stream()
                        .allMatch(side -> Plans.yieldsAtMostOneRow(side.rows().getValue()))) {
            return Optional.empty();
        }
        JediCall call = distance.get();
        for (int side = 0; side < 2; side++) {
            SearchOperators.Nearest nearest =
                    new SearchOperators.Nearest(call.argument(side), call.argument(1 - side), (int) k);
            Optional<IndexedScan> source =
                    dataset.get().indexOn(nearest.document(), call.options(), Hints.on(call.expression()), context);
            if (source.isPresent() && Expressions.isFunctionOf(nearest.query(), queryVariables)) {
                boolean insists = Hints.on(call.expression()).insists() || Hints.insistIn(conjuncts);
                return Optional.of(new Rewrite(dataset.get().toReserve(pipeline, insists, context), () -> {
                    ILogicalOperator search = new SearchOperators(
                                    source.get(), Rewrite.searchCondition(conjuncts, variables), context)
                            .nearest(pipeline.sideRows(), nearest);
                    top.setValue(pipeline.replayOn(search, variables));
                }));
            }
        }
        return Optional.empty();
    }

    /** Someone who turns the index off for a predicate does not expect it back for the order. */
    private static boolean isHinted(ILogicalExpression conjunct) {
        return Expressions.callsJedi(conjunct)
                && Expressions.contains(conjunct, call -> Hints.on(call).skipsAll());
    }

    /** The limit plus the offset, or 0 if they are not constants. */
    private static long rowsWanted(LimitOperator limit) {
        Integer count = limit.hasMaxObjects()
                ? ConstantExpressionUtil.getIntConstant(limit.getMaxObjects().getValue())
                : null;
        Integer offset = limit.hasOffset()
                ? ConstantExpressionUtil.getIntConstant(limit.getOffset().getValue())
                : Integer.valueOf(0);
        return count == null || offset == null ? 0 : (long) count + offset;
    }
}
