package org.asterixjedi.index.algebra;

import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalExpressionTag;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.ScalarFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.VariableReferenceExpression;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AssignOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.NestedTupleSourceOperator;

/** Finds the constant expressions behind variables, such as those of {@code LET} and of SQL++ functions' arguments. */
public final class Constants {
    private Constants() {}

    /** A copy of an expression that an operator uses, without variables. Empty if it can differ from row to row. */
    public static Optional<ILogicalExpression> resolve(ILogicalExpression expression, ILogicalOperator operator) {
        Mutable<ILogicalExpression> copy = new MutableObject<>(expression.cloneExpression());
        return substitute(copy, operator) ? Optional.of(copy.getValue()) : Optional.empty();
    }

    private static boolean substitute(Mutable<ILogicalExpression> place, ILogicalOperator operator) {
        if (place.getValue() instanceof VariableReferenceExpression reference) {
            Optional<ILogicalExpression> constant = definition(reference.getVariableReference(), operator)
                    .flatMap(found -> resolve(found.expression.getValue(), found.assign));
            constant.ifPresent(place::setValue);
            return constant.isPresent();
        }
        if (place.getValue() instanceof ScalarFunctionCallExpression call) {
            return call.getFunctionInfo().isFunctional()
                    && call.getArguments().stream().allMatch(argument -> substitute(argument, operator));
        }
        return place.getValue().getExpressionTag() == LogicalExpressionTag.CONSTANT;
    }

    /** The place of the expression that gives an argument its value: the argument's own, unless it is a variable. */
    public static Mutable<ILogicalExpression> origin(Mutable<ILogicalExpression> argument, ILogicalOperator operator) {
        return argument.getValue() instanceof VariableReferenceExpression reference
                ? definition(reference.getVariableReference(), operator)
                        .map(found -> origin(found.expression, found.assign))
                        .orElse(argument)
                : argument;
    }

    private record Definition(Mutable<ILogicalExpression> expression, AssignOperator assign) {}

    private static Optional<Definition> definition(LogicalVariable variable, ILogicalOperator user) {
        for (Mutable<ILogicalOperator> reference : unchangedInputs(user)) {
            ILogicalOperator input = reference.getValue();
            if (input instanceof AssignOperator assign && assign.getVariables().contains(variable)) {
                int position = assign.getVariables().indexOf(variable);
                return Optional.of(new Definition(assign.getExpressions().get(position), assign));
            }
            Optional<Definition> below = definition(variable, input);
            if (below.isPresent()) {
                return below;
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
