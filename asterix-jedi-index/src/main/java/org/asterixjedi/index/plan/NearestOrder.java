package org.asterixjedi.index.plan;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.utils.ConstantExpressionUtil;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AssignOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.LimitOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.OrderOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.ProjectOperator;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.plan.physical.NearestWanted;
import org.asterixjedi.index.plan.physical.NearestWanted.SortKey;
import org.asterixjedi.internal.function.JediCall;
import org.asterixjedi.internal.search.Nearest;

/**
 * A LIMIT above a sort that puts the nearest rows first, as in {@code ORDER BY jedi(…) [NULLS LAST], … LIMIT k [OFFSET o]}
 * or {@code ORDER BY jedi_similarity(…) DESC}.
 *
 * @param rows the sort's input
 * @param wanted the k + o first rows
 * @param ties the sort keys after the measure
 */
record NearestOrder(
        Mutable<ILogicalOperator> rows, Pipeline pipeline, JediCall call, Nearest wanted, List<SortKey> ties) {
    static Optional<NearestOrder> below(LimitOperator limit, int mostRows) {
        long k = rowsWanted(limit);
        ILogicalOperator sorted = Plans.input(limit, 0);
        while (sorted instanceof AssignOperator || sorted instanceof ProjectOperator) {
            sorted = Plans.input(sorted, 0);
        }
        if (k <= 0 || k > mostRows || !(sorted instanceof OrderOperator order)) {
            return Optional.empty();
        }
        Mutable<ILogicalOperator> rows = order.getInputs().get(0);
        Pipeline pipeline = Pipeline.below(rows);
        List<Pair<OrderOperator.IOrder, Mutable<ILogicalExpression>>> keys = order.getOrderExpressions();
        ILogicalExpression first = pipeline.expand(keys.get(0).second.getValue());
        OrderOperator.IOrder.OrderKind direction = keys.get(0).first.getKind();
        // NULLS LAST, or NULLS FIRST under DESC, arrives as a first key of its own.
        boolean unknownMoved = keys.size() > 1
                && Expressions.isCallOf(first, BuiltinFunctions.IS_UNKNOWN)
                && keys.get(1).first.getKind() == direction
                && pipeline.expand(keys.get(1).second.getValue()).equals(Expressions.argument(first, 0));
        boolean ascending = direction == OrderOperator.IOrder.OrderKind.ASC;
        List<SortKey> ties = keys.stream()
                .skip(unknownMoved ? 2 : 1)
                .map(key -> new SortKey(
                        pipeline.expand(key.second.getValue()),
                        key.first.getKind() == OrderOperator.IOrder.OrderKind.ASC))
                .toList();
        return JediCall.of(unknownMoved ? Expressions.argument(first, 0) : first)
                .filter(call -> call.function()
                        .measure()
                        .filter(measure -> measure.lowerIsCloser() == ascending)
                        .isPresent())
                .map(call ->
                        new NearestOrder(rows, pipeline, call, new Nearest((int) k, ascending != unknownMoved), ties));
    }

    /** For a join, which breaks ties itself as far as the keys are fields of its right rows. */
    NearestWanted wantedOf(Set<LogicalVariable> rightVariables) {
        List<SortKey> known = ties.stream()
                .takeWhile(key -> Expressions.isFunctionOf(key.value(), rightVariables) && cannotFail(key.value()))
                .toList();
        return new NearestWanted(wanted, known, known.size() == ties.size());
    }

    /** The join also compares rows that the WHERE clause would have kept from the sort. */
    private static boolean cannotFail(ILogicalExpression key) {
        return !Expressions.contains(
                key,
                call -> !Set.of(
                                BuiltinFunctions.FIELD_ACCESS_BY_NAME,
                                BuiltinFunctions.FIELD_ACCESS_BY_INDEX,
                                BuiltinFunctions.IS_UNKNOWN)
                        .contains(call.getFunctionIdentifier()));
    }

    Hints hints() {
        return Hints.on(call.expression());
    }

    /** Whether a search can tell which rows count. Who turns the index off for a predicate does not want it for the order. */
    static boolean canFilterBy(List<ILogicalExpression> conjuncts, Set<LogicalVariable> variables) {
        return conjuncts.stream()
                .allMatch(conjunct -> Expressions.isFunctionOf(conjunct, variables)
                        && !(Expressions.callsJedi(conjunct)
                                && Expressions.contains(
                                        conjunct, call -> Hints.on(call).skipsAll())));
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
