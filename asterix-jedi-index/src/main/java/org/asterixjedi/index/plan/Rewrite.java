package org.asterixjedi.index.plan;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.asterixjedi.index.algebra.Expressions;

/** A change of plan that has been matched and not yet made. */
record Rewrite(List<ILogicalOperator> absorbedSteps, Change change) {
    interface Change {
        void apply() throws AlgebricksException;
    }

    /** The condition for a search: the conjuncts that it can evaluate, the cheap ones first, with bounded distances. A quantifier fails on what is no array, so it does not overtake a distance either. */
    static ILogicalExpression searchCondition(List<ILogicalExpression> conjuncts, Set<LogicalVariable> variables) {
        return Expressions.and(conjuncts.stream()
                .filter(conjunct -> Expressions.isFunctionOf(conjunct, variables))
                .sorted(Comparator.comparing(conjunct -> Expressions.callsJedi(conjunct) || AnyItemCall.isIn(conjunct)))
                .map(conjunct -> BoundDistances.inComparisons(conjunct.cloneExpression()))
                .toList());
    }
}
