package org.asterixjedi.index.plan.calls;

import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.asterixjedi.index.algebra.Definitions;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.plan.physical.MatchPOperator;
import org.asterixjedi.index.runtime.match.MatchOptions;
import org.asterixjedi.internal.function.CallRewriteRule;
import org.asterixjedi.internal.function.Options;

/** Checks the options of {@code jedi_dedup} and {@code jedi_link}, and replaces them by one literal. */
public final class FoldMatchOptions extends CallRewriteRule {
    @Override
    protected boolean rewrite(
            AbstractFunctionCallExpression call, ILogicalOperator operator, IOptimizationContext context)
            throws AlgebricksException {
        if (!Expressions.isCallOf(call, MatchPOperator.AGGREGATE)) {
            return false;
        }
        String name = (String) call.getOpaqueParameters()[0];
        Mutable<ILogicalExpression> options = call.getArguments().get(0);
        try {
            ILogicalExpression constant = Definitions.visibleTo(operator)
                    .constant(options.getValue())
                    .filter(expression -> !ConstantValue.callsExternalFunction(expression))
                    .orElseThrow(() ->
                            new IllegalArgumentException("the options must be constant, but for answers or a model"));
            Object plain = new PlainObjects(context).read(constant);
            if (plain == null) {
                ConstantValue value = ConstantValue.evaluate(constant, context);
                plain = Options.plainValue(value.type(), value.bytes());
            }
            options.setValue(MatchPOperator.literal(MatchOptions.read(name, plain)));
            return true;
        } catch (IllegalArgumentException e) {
            throw new CompilationException(
                    ErrorCode.COMPILATION_ERROR, call.getSourceLocation(), name + ": " + e.getMessage());
        }
    }
}
