package org.asterixjedi.index.engine;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.GroupByOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.NestedTupleSourceOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.SubplanOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.UnnestOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.visitors.VariableUtilities;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.algebra.RowList;

/**
 * Takes a subquery that reads a dataset out of a GROUP BY, where the engine can run no join, so that {@link
 * SubqueryWorkaround} finds it. For {@code SELECT (SELECT … FROM members m, Films f …) … GROUP AS members}:
 *
 * <pre>
 * group by key { aggregate ← join ← group's rows, scan }
 *
 * subplan { aggregate ← join ← unnest(list), scan } ← group by key { list := listify ← group's rows }
 * </pre>
 */
public final class GroupSubqueryWorkaround {
    private GroupSubqueryWorkaround() {}

    public static void inPlan(Mutable<ILogicalOperator> place, IOptimizationContext context)
            throws AlgebricksException {
        for (Mutable<ILogicalOperator> below : Plans.placesBelow(place.getValue())) {
            inPlan(below, context);
        }
        if (place.getValue() instanceof GroupByOperator group) {
            for (Mutable<ILogicalOperator> root : group.allRootsInReverseOrder()) {
                if (SubqueryWorkaround.needsJoin(root.getValue())) {
                    place.setValue(Plans.above(place.getValue(), takeOut(root, group, context)));
                }
            }
        }
    }

    private static SubplanOperator takeOut(
            Mutable<ILogicalOperator> root, GroupByOperator group, IOptimizationContext context)
            throws AlgebricksException {
        ILogicalOperator subquery = root.getValue();
        Set<LogicalVariable> used = new HashSet<>();
        VariableUtilities.getUsedVariablesInDescendantsAndSelf(subquery, used);
        RowList rows = new RowList(
                Plans.liveVariables(Plans.input(group, 0)).stream()
                        .filter(used::contains)
                        .toList(),
                context.newVar());
        root.setValue(Plans.above(new NestedTupleSourceOperator(new MutableObject<>(group)), rows.listify()));

        SubplanOperator subplan = new SubplanOperator(subquery);
        subplan.setSourceLocation(group.getSourceLocation());
        readFrom(rows, subplan.allRootsInReverseOrder().get(0), subplan, context);
        return subplan;
    }

    /** Returns the new variable for each of the list's. */
    private static Map<LogicalVariable, LogicalVariable> readFrom(
            RowList rows, Mutable<ILogicalOperator> place, SubplanOperator subplan, IOptimizationContext context)
            throws AlgebricksException {
        Map<LogicalVariable, LogicalVariable> copies = new HashMap<>();
        ILogicalOperator operator = place.getValue();
        if (operator instanceof NestedTupleSourceOperator source) {
            source.setDataSourceReference(new MutableObject<>(subplan));
            LogicalVariable row = context.newVar();
            place.setValue(Plans.above(
                    source, new UnnestOperator(row, new MutableObject<>(Expressions.itemsOf(rows.reference())))));
            for (int i = 0; i < rows.variables().size(); i++) {
                LogicalVariable copy = context.newVar();
                copies.put(rows.variables().get(i), copy);
                place.setValue(Plans.above(place.getValue(), RowList.field(row, i, copy)));
            }
            return copies;
        }
        for (Mutable<ILogicalOperator> input : operator.getInputs()) {
            Map<LogicalVariable, LogicalVariable> below = readFrom(rows, input, subplan, context);
            VariableUtilities.substituteVariables(operator, below, null);
            below.forEach(copies::putIfAbsent);
        }
        return copies;
    }
}
