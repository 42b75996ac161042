package org.asterixjedi.internal.function;

import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.rewriter.base.IAlgebraicRewriteRule;

/** An optimizer rule that changes calls in place, the innermost first. It may run before types are inferred. */
public abstract class CallRewriteRule implements IAlgebraicRewriteRule {
    /** Changes a call that an operator makes, and returns whether it did. */
    protected abstract boolean rewrite(
            AbstractFunctionCallExpression call, ILogicalOperator operator, IOptimizationContext context)
            throws AlgebricksException;

    @Override
    public final boolean rewritePost(Mutable<ILogicalOperator> reference, IOptimizationContext context)
            throws AlgebricksException {
        ILogicalOperator operator = reference.getValue();
        boolean changed =
                operator.acceptExpressionTransform(expression -> rewriteAll(expression.getValue(), operator, context));
        if (changed && context.getOutputTypeEnvironment(operator) != null) {
            context.computeAndSetTypeEnvironmentForOperator(operator);
        }
        return changed;
    }

    private boolean rewriteAll(ILogicalExpression expression, ILogicalOperator operator, IOptimizationContext context)
            throws AlgebricksException {
        if (!(expression instanceof AbstractFunctionCallExpression call)) {
            return false;
        }
        boolean changed = false;
        for (Mutable<ILogicalExpression> argument : call.getArguments()) {
            changed |= rewriteAll(argument.getValue(), operator, context);
        }
        return rewrite(call, operator, context) || changed;
    }
}
