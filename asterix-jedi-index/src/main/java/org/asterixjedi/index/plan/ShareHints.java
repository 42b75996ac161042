package org.asterixjedi.index.plan;

import java.util.ArrayList;
import java.util.List;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.IExpressionAnnotation;
import org.apache.hyracks.algebricks.core.algebra.functions.AlgebricksBuiltinFunctions;
import org.asterixjedi.index.algebra.Definitions;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.internal.function.JediFunction;

/**
 * Copies the {@link Hints} on a similarity call, or on its comparison, to those that equal it. AsterixDB later computes
 * equal calls once, and keeps the hints of whichever comes first.
 */
final class ShareHints {
    private ShareHints() {}

    private record Call(AbstractFunctionCallExpression asWritten, ILogicalOperator operator) {
        ILogicalExpression expanded() {
            return Definitions.visibleTo(operator).expand(asWritten);
        }
    }

    static void inPlan(ILogicalOperator root) throws AlgebricksException {
        List<Call> calls = new ArrayList<>();
        for (ILogicalOperator operator : Plans.operators(root)) {
            operator.acceptExpressionTransform(expression -> Expressions.contains(expression.getValue(), call -> {
                if (JediFunction.isOurs(call.getFunctionIdentifier())
                        || AlgebricksBuiltinFunctions.isComparisonFunction(call.getFunctionIdentifier())) {
                    calls.add(new Call(call, operator));
                }
                return false;
            }));
        }
        for (Call hinted : calls) {
            for (IExpressionAnnotation hint : Hints.annotationsOn(hinted.asWritten())) {
                ILogicalExpression expanded = hinted.expanded();
                calls.stream()
                        .filter(call -> call.expanded().equals(expanded))
                        .forEach(call -> call.asWritten().putAnnotation(hint));
            }
        }
    }
}
