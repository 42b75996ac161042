package org.asterixjedi.index.plan;

import java.util.List;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.VariableReferenceExpression;
import org.apache.hyracks.algebricks.core.algebra.functions.AlgebricksBuiltinFunctions;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractLogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AssignOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.SelectOperator;
import org.asterixjedi.index.algebra.Definitions;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.internal.function.JediCall;
import org.asterixjedi.internal.function.JediFunction;

/**
 * Lets a distance stop early if it only has to be compared with a limit. {@code jedi(a, b) <= 2} becomes {@code
 * jedi-up-to(a, b, 2) <= 2}, where jedi-up-to gives 3 for all that are farther. Likewise for a
 * similarity, whatever the comparison and wherever it stands.
 */
final class LimitComparedDistances {
    private LimitComparedDistances() {}

    static void inPlan(ILogicalOperator root) throws AlgebricksException {
        List<AbstractLogicalOperator> operators = Plans.operators(root);
        for (ILogicalOperator operator : operators) {
            if (operator instanceof SelectOperator select && select.getRetainMissingAsValue() == null) {
                inAssignmentsBelow(select);
            }
        }
        for (ILogicalOperator operator : operators) {
            operator.acceptExpressionTransform(reference -> {
                inComparisons(reference.getValue());
                return false;
            });
        }
    }

    /** Changes the expression in place, and returns it. */
    static ILogicalExpression inComparisons(ILogicalExpression expression) {
        if (expression instanceof AbstractFunctionCallExpression call) {
            List<Mutable<ILogicalExpression>> arguments = call.getArguments();
            arguments.forEach(argument -> inComparisons(argument.getValue()));
            if (AlgebricksBuiltinFunctions.isComparisonFunction(call.getFunctionIdentifier())) {
                bound(arguments.get(0), arguments.get(1).getValue());
                bound(arguments.get(1), arguments.get(0).getValue());
            }
        }
        return expression;
    }

    /**
     * Serves {@code LET d = jedi(a, b) WHERE d <= 2}, in which d may be used again. A row in which d is 3 instead of,
     * say, 40 is dropped either way, and only assignments and other filters see it before that.
     */
    private static void inAssignmentsBelow(SelectOperator select) throws AlgebricksException {
        Definitions between = new Definitions();
        for (ILogicalOperator below = Plans.input(select, 0);
                below instanceof AssignOperator || below instanceof SelectOperator;
                below = Plans.input(below, 0)) {
            if (below instanceof AssignOperator assign) {
                between.add(assign);
                for (ILogicalExpression conjunct :
                        Expressions.conjuncts(select.getCondition().getValue())) {
                    inAssignment(assign, conjunct, between);
                }
            } else if (((SelectOperator) below).getRetainMissingAsValue() != null) {
                return;
            }
        }
    }

    private static void inAssignment(AssignOperator assign, ILogicalExpression conjunct, Definitions between)
            throws AlgebricksException {
        if (!(conjunct instanceof AbstractFunctionCallExpression comparison)
                || !AlgebricksBuiltinFunctions.isComparisonFunction(comparison.getFunctionIdentifier())) {
            return;
        }
        for (int side = 0; side < 2; side++) {
            int position = Expressions.argument(comparison, side) instanceof VariableReferenceExpression variable
                    ? assign.getVariables().indexOf(variable.getVariableReference())
                    : -1;
            if (position >= 0
                    && DistanceLimit.ofComparison((AbstractFunctionCallExpression) between.expand(comparison), side)
                            .isPresent()) {
                ILogicalExpression limit = between.expand(Expressions.argument(comparison, 1 - side));
                if (Expressions.isFunctionOf(limit, Plans.liveVariables(Plans.input(assign, 0)))) {
                    bound(assign.getExpressions().get(position), limit);
                }
            }
        }
    }

    /** The limit is then evaluated twice, so it must be deterministic and no distance itself. */
    private static void bound(Mutable<ILogicalExpression> operand, ILogicalExpression limit) {
        if (limit.isFunctional() && !Expressions.contains(limit, LimitComparedDistances::comparesDocuments)) {
            JediCall.of(operand.getValue())
                    .flatMap(call -> call.cappedAt(limit))
                    .ifPresent(operand::setValue);
        }
    }

    private static boolean comparesDocuments(AbstractFunctionCallExpression call) {
        return JediFunction.of(call.getFunctionIdentifier())
                .filter(function -> function.documents() == 2)
                .isPresent();
    }
}
