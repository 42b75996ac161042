package org.asterixjedi.internal.function;

import java.util.Optional;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.asterixjedi.internal.tree.TreeOptions;

/** A call of one of the built-ins in a logical plan, with its options read. */
public record JediCall(JediFunction function, AbstractFunctionCallExpression expression, TreeOptions options) {
    /** The call that an expression is. Empty for any other, and for a call whose options are NULL or MISSING. */
    public static Optional<JediCall> of(ILogicalExpression expression) {
        if (!(expression instanceof AbstractFunctionCallExpression call)) {
            return Optional.empty();
        }
        return JediFunction.of(call.getFunctionIdentifier())
                .flatMap(function -> Options.of(function, call).map(options -> new JediCall(function, call, options)));
    }

    public ILogicalExpression argument(int position) {
        return expression.getArguments().get(position).getValue();
    }

    /** For a call that gives a measure: a cheaper one whose result compares with the limit in the same way. */
    public Optional<ILogicalExpression> cappedAt(ILogicalExpression limit) {
        return function.measure()
                .map(measure -> JediFunctions.call(
                        JediFunction.capped(measure),
                        options,
                        expression.getSourceLocation(),
                        argument(0),
                        argument(1),
                        limit.cloneExpression()));
    }
}
