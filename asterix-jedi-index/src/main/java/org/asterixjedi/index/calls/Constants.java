package org.asterixjedi.index.calls;

import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalExpressionTag;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.ScalarFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.VariableReferenceExpression;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AssignOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.NestedTupleSourceOperator;

/** Finds the constant expressions behind variables, such as those of {@code LET} and of SQL++ functions' arguments. */
final class Constants {
    private Constants() {}

    /** A copy of an expression that an operator uses, without variables. Empty if it can differ from row to row. */
    static Optional<ILogicalExpression> resolve(ILogicalExpression expression, ILogicalOperator operator) {
        if (expression instanceof VariableReferenceExpression reference) {
            return resolveBelow(reference.getVariableReference(), operator);
        }
        if (expression.getExpressionTag() == LogicalExpressionTag.CONSTANT) {
            return Optional.of(expression.cloneExpression());
        }
        if (!(expression instanceof ScalarFunctionCallExpression) || !expression.isFunctional()) {
            return Optional.empty();
        }
        AbstractFunctionCallExpression copy = (AbstractFunctionCallExpression) expression.cloneExpression();
        for (Mutable<ILogicalExpression> argument : copy.getArguments()) {
            Optional<ILogicalExpression> constant = resolve(argument.getValue(), operator);
            if (constant.isEmpty()) {
                return constant;
            }
            argument.setValue(constant.get());
        }
        return Optional.of(copy);
    }

    private static Optional<ILogicalExpression> resolveBelow(LogicalVariable variable, ILogicalOperator operator) {
        for (Mutable<ILogicalOperator> reference : unchangedInputs(operator)) {
            ILogicalOperator input = reference.getValue();
            if (input instanceof AssignOperator assign && assign.getVariables().contains(variable)) {
                int position = assign.getVariables().indexOf(variable);
                return resolve(assign.getExpressions().get(position).getValue(), assign);
            }
            Optional<ILogicalExpression> constant = resolveBelow(variable, input);
            if (constant.isPresent()) {
                return constant;
            }
        }
        return Optional.empty();
    }

    /** The inputs whose variables keep their values in every row. The right side of an outer join can go MISSING. */
    private static List<Mutable<ILogicalOperator>> unchangedInputs(ILogicalOperator operator) {
        return switch (operator.getOperatorTag()) {
            case NESTEDTUPLESOURCE ->
                unchangedInputs(((NestedTupleSourceOperator) operator)
                        .getDataSourceReference()
                        .getValue());
            case LEFTOUTERJOIN -> operator.getInputs().subList(0, 1);
            case UNIONALL, INTERSECT -> List.of();
            default -> operator.getInputs();
        };
    }
}
