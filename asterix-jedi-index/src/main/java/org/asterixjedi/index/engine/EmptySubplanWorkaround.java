package org.asterixjedi.index.engine;

import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.SubplanOperator;
import org.apache.hyracks.algebricks.core.rewriter.base.IAlgebraicRewriteRule;
import org.asterixjedi.index.algebra.Plans;

/**
 * Removes a subplan that has no nested plan left. AsterixDB leaves one behind when it moves only the later of two
 * subqueries into a GROUP BY, and then finds it again and again, so that the statement is never compiled.
 */
public final class EmptySubplanWorkaround implements IAlgebraicRewriteRule {
    @Override
    public boolean rewritePre(Mutable<ILogicalOperator> place, IOptimizationContext context)
            throws AlgebricksException {
        if (!Workaround.EMPTY_SUBPLAN.isOn()
                || !(place.getValue() instanceof SubplanOperator subplan)
                || subplan.getNumberOfRoots() > 0) {
            return false;
        }
        place.setValue(Plans.input(subplan, 0));
        return true;
    }
}
