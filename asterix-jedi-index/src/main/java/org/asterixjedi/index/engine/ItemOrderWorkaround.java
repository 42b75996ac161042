package org.asterixjedi.index.engine;

import java.util.ArrayList;
import java.util.List;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.expressions.VariableReferenceExpression;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractBinaryJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractUnnestNonMapOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AggregateOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.DataSourceScanOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.LimitOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.NestedTupleSourceOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.OrderOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.SubplanOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.UnionAllOperator;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.Plans;

/**
 * Keeps the order of an array that is made from another: {@code (SELECT VALUE (SELECT … FROM Films …) FROM a.items i)}.
 * The inner subquery becomes a join, which scatters the items. So they get positions, and are sorted by those after it.
 */
public final class ItemOrderWorkaround {
    private ItemOrderWorkaround() {}

    public static void inPlan(ILogicalOperator root, IOptimizationContext context) throws AlgebricksException {
        for (ILogicalOperator operator : Plans.operators(root)) {
            if (operator instanceof LimitOperator
                    || (operator instanceof AggregateOperator aggregate
                            && aggregate.getExpressions().stream()
                                    .anyMatch(
                                            call -> Expressions.isCallOf(call.getValue(), BuiltinFunctions.LISTIFY)))) {
                restoreOrder(operator.getInputs().get(0), context);
            }
        }
    }

    /** Sorts the rows after the last operator that scatters them. */
    private static void restoreOrder(Mutable<ILogicalOperator> place, IOptimizationContext context)
            throws AlgebricksException {
        ILogicalOperator operator = place.getValue();
        if (!scatters(operator)) {
            if (passesRowsOn(operator) || operator instanceof UnionAllOperator) {
                for (Mutable<ILogicalOperator> input : operator.getInputs()) {
                    restoreOrder(input, context);
                }
            }
            return;
        }
        List<Pair<OrderOperator.IOrder, Mutable<ILogicalExpression>>> keys = new ArrayList<>();
        if (addKeys(Plans.input(operator, 0), keys, context) && !keys.isEmpty()) {
            OrderOperator sort = new OrderOperator(keys);
            sort.setSourceLocation(operator.getSourceLocation());
            place.setValue(Plans.above(operator, sort));
        }
    }

    /** Adds what these rows should be sorted by. False if they have no order, as those of a dataset have none. */
    private static boolean addKeys(
            ILogicalOperator rows,
            List<Pair<OrderOperator.IOrder, Mutable<ILogicalExpression>>> keys,
            IOptimizationContext context)
            throws AlgebricksException {
        if (rows instanceof OrderOperator sort) {
            sort.getOrderExpressions()
                    .forEach(key -> keys.add(new Pair<>(
                            key.first, new MutableObject<>(key.second.getValue().cloneExpression()))));
            return true;
        }
        if (rows instanceof NestedTupleSourceOperator source) {
            return source.getDataSourceReference().getValue() instanceof SubplanOperator;
        }
        if (Plans.yieldsAtMostOneRow(rows)) {
            return true;
        }
        if (!(scatters(rows) || passesRowsOn(rows)) || !addKeys(Plans.input(rows, 0), keys, context)) {
            return false;
        }
        if (rows instanceof DataSourceScanOperator || rows instanceof AbstractBinaryJoinOperator) {
            return !keys.isEmpty();
        }
        if (rows instanceof AbstractUnnestNonMapOperator unnest) {
            keys.add(new Pair<>(
                    OrderOperator.ASC_ORDER,
                    new MutableObject<>(new VariableReferenceExpression(Plans.positions(unnest, context)))));
        }
        return true;
    }

    private static boolean scatters(ILogicalOperator operator) {
        return operator instanceof DataSourceScanOperator
                || operator instanceof AbstractBinaryJoinOperator
                || (operator instanceof SubplanOperator subplan
                        && subplan.allRootsInReverseOrder().stream()
                                .anyMatch(root -> SubqueryWorkaround.needsJoin(root.getValue())));
    }

    /** Whether an operator keeps its input's order and variables. */
    private static boolean passesRowsOn(ILogicalOperator operator) {
        return switch (operator.getOperatorTag()) {
            case ASSIGN, SELECT, SUBPLAN, UNNEST, LEFT_OUTER_UNNEST, LIMIT, WINDOW -> true;
            default -> false;
        };
    }
}
