package org.asterixjedi.index.engine;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractLogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AssignOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.GroupByOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.SelectOperator;
import org.apache.hyracks.algebricks.core.algebra.util.OperatorPropertiesUtil;
import org.apache.hyracks.algebricks.core.rewriter.base.IAlgebraicRewriteRule;
import org.asterixjedi.index.algebra.Plans;

/** Keeps two of AsterixDB's rules away from the guards of {@link SubqueryWorkaround}, which are immovable selects. */
public final class Guards {
    private Guards() {}

    /**
     * The engine's rule that merges selects, changed never to merge a guard. That would change the layout of records:
     * an outer join's variables are optional, unless a select of NOT MISSING alone follows it.
     */
    public static IAlgebraicRewriteRule neverMerged(IAlgebraicRewriteRule mergeSelects, BooleanSupplier hasGuards) {
        return new IAlgebraicRewriteRule() {
            @Override
            public boolean rewritePre(Mutable<ILogicalOperator> place, IOptimizationContext context)
                    throws AlgebricksException {
                for (ILogicalOperator step = place.getValue();
                        step instanceof SelectOperator || step instanceof AssignOperator;
                        step = Plans.input(step, 0)) {
                    if (hasGuards.getAsBoolean() && isGuard(step)) {
                        return false;
                    }
                }
                return mergeSelects.rewritePre(place, context);
            }
        };
    }

    /**
     * Turns off the rule that first aggregates within each partition, for a subquery that has a GROUP BY. There it would
     * drop variables that the guards and filters need.
     */
    public static void neverCombined(
            ILogicalOperator root, IAlgebraicRewriteRule combine, IOptimizationContext context) {
        for (ILogicalOperator operator : Plans.operators(root)) {
            if (operator instanceof GroupByOperator group) {
                List<AbstractLogicalOperator> nested = group.allRootsInReverseOrder().stream()
                        .flatMap(top -> Plans.operators(top.getValue()).stream())
                        .toList();
                if (nested.stream().anyMatch(Guards::isGuard)
                        && nested.stream().anyMatch(GroupByOperator.class::isInstance)) {
                    context.addToDontApplySet(combine, group);
                }
            }
        }
    }

    private static boolean isGuard(ILogicalOperator operator) {
        return operator instanceof SelectOperator && !OperatorPropertiesUtil.isMovable(operator);
    }
}
