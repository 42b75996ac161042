package org.asterixjedi.internal.function;

import java.util.Optional;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.search.Scoring;
import org.asterixjedi.internal.tree.TreeOptions;
import org.asterixjedi.internal.words.WordFrequencies;

/** A call of one of the built-ins in a logical plan, with its options read. */
public record JediCall(JediFunction function, AbstractFunctionCallExpression expression, CallOptions callOptions) {
    /** The call that an expression is. Empty for any other, and for a call whose options are NULL or MISSING. */
    public static Optional<JediCall> of(ILogicalExpression expression) {
        if (!(expression instanceof AbstractFunctionCallExpression call)) {
            return Optional.empty();
        }
        return JediFunction.of(call.getFunctionIdentifier())
                .flatMap(function -> Options.of(function, call).map(options -> new JediCall(function, call, options)));
    }

    public TreeOptions options() {
        return callOptions.tree();
    }

    public WordFrequencies frequencies() {
        return callOptions.frequencies();
    }

    public ILogicalExpression argument(int position) {
        return expression.getArguments().get(position).getValue();
    }

    /** How a search compares documents for a call that has a measure or a threshold. */
    public Scoring scoring() {
        return Scoring.of(function.measure().orElse(Measure.DISTANCE), frequencies());
    }

    /** For a call that gives a measure: a cheaper one whose result compares with the limit in the same way. */
    public Optional<ILogicalExpression> cappedAt(ILogicalExpression limit) {
        return function.measure()
                .filter(measure -> measure != Measure.OVERLAP)
                .map(measure -> JediFunctions.call(
                        JediFunction.capped(measure),
                        callOptions,
                        expression.getSourceLocation(),
                        argument(0),
                        argument(1),
                        limit.cloneExpression()));
    }
}
