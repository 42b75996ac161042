package org.asterixjedi.index.plan;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.rewriter.base.IAlgebraicRewriteRule;
import org.asterixjedi.index.algebra.Expressions;

/**
 * A change of plan that has been matched and not yet made.
 *
 * @param reserved the operators that AsterixDB's own index rule must leave alone for it
 */
record Rewrite(List<ILogicalOperator> reserved, Change change) {
    interface Change {
        void apply() throws AlgebricksException;
    }

    void reserveAgainst(IAlgebraicRewriteRule stock, IOptimizationContext context) {
        reserved.forEach(step -> context.addToDontApplySet(stock, step));
    }

    /** The condition for a search: the conjuncts that it can evaluate, with bounded distances. */
    static ILogicalExpression searchCondition(List<ILogicalExpression> conjuncts, Set<LogicalVariable> variables) {
        return Expressions.and(cheapFirst(conjuncts).stream()
                .filter(conjunct -> Expressions.isFunctionOf(conjunct, variables))
                .map(conjunct -> LimitComparedDistances.inComparisons(conjunct.cloneExpression()))
                .toList());
    }

    /** A quantifier fails on what is no array, so it does not overtake a distance either. */
    static List<ILogicalExpression> cheapFirst(List<ILogicalExpression> conjuncts) {
        return conjuncts.stream()
                .sorted(Comparator.comparing(conjunct -> Expressions.callsJedi(conjunct) || AnyItemCall.isIn(conjunct)))
                .toList();
    }
}
