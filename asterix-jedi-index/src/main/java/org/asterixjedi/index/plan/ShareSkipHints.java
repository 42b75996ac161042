package org.asterixjedi.index.plan;

import java.util.ArrayList;
import java.util.List;
import org.apache.asterix.common.annotations.SkipSecondaryIndexSearchExpressionAnnotation;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.IExpressionAnnotation;
import org.apache.hyracks.algebricks.core.algebra.functions.AlgebricksBuiltinFunctions;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AssignOperator;
import org.asterixjedi.index.algebra.Definitions;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.internal.function.JediFunction;

/**
 * Copies a {@code skip-index} hint to the calls that equal the hinted one. AsterixDB later computes equal calls once,
 * and keeps the hints of whichever comes first.
 */
final class ShareSkipHints {
    private ShareSkipHints() {}

    static void inPlan(ILogicalOperator root) throws AlgebricksException {
        Definitions definitions = new Definitions();
        List<AbstractFunctionCallExpression> calls = new ArrayList<>();
        for (ILogicalOperator operator : Plans.operators(root)) {
            if (operator instanceof AssignOperator assign) {
                definitions.add(assign);
            }
            operator.acceptExpressionTransform(expression -> Expressions.contains(expression.getValue(), call -> {
                if (JediFunction.of(call.getFunctionIdentifier()).isPresent()
                        || AlgebricksBuiltinFunctions.isComparisonFunction(call.getFunctionIdentifier())) {
                    calls.add(call);
                }
                return false;
            }));
        }
        for (AbstractFunctionCallExpression hinted : calls) {
            IExpressionAnnotation hint = hinted.getAnnotation(SkipSecondaryIndexSearchExpressionAnnotation.class);
            if (hint != null) {
                ILogicalExpression expanded = definitions.expand(hinted);
                calls.stream()
                        .filter(call -> definitions.expand(call).equals(expanded))
                        .forEach(call -> call.putAnnotation(hint));
            }
        }
    }
}
