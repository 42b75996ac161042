package org.asterixjedi.index.algebra;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.ScalarFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.VariableReferenceExpression;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AssignOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.NestedTupleSourceOperator;
import org.jspecify.annotations.Nullable;

/** Deterministic assignments, for reading a variable as the expression behind it. */
public final class Definitions {
    private final Map<LogicalVariable, Mutable<ILogicalExpression>> expressions = new HashMap<>();

    /** The assignments that hold in every row that reaches an operator, such as those of {@code LET}. */
    public static Definitions visibleTo(ILogicalOperator operator) {
        Definitions definitions = new Definitions();
        Set<ILogicalOperator> seen = new HashSet<>();
        Deque<Mutable<ILogicalOperator>> pending = new ArrayDeque<>(unchangedInputs(operator));
        while (!pending.isEmpty()) {
            ILogicalOperator below = pending.pop().getValue();
            if (seen.add(below)) {
                if (below instanceof AssignOperator assign) {
                    definitions.add(assign);
                }
                pending.addAll(unchangedInputs(below));
            }
        }
        return definitions;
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

    public void add(AssignOperator assign) {
        for (int i = 0; i < assign.getVariables().size(); i++) {
            add(assign.getVariables().get(i), assign.getExpressions().get(i));
        }
    }

    public void add(LogicalVariable variable, ILogicalExpression expression) {
        add(variable, new MutableObject<>(expression));
    }

    private void add(LogicalVariable variable, Mutable<ILogicalExpression> place) {
        if (place.getValue().isFunctional()) {
            expressions.put(variable, place);
        }
    }

    /** A copy of the expression in which no variable that is defined here remains. */
    public ILogicalExpression expand(ILogicalExpression expression) {
        Mutable<ILogicalExpression> copy = new MutableObject<>(expression.cloneExpression());
        expandInPlace(copy);
        return copy.getValue();
    }

    /** A copy of the expression without variables. Empty if it can differ from row to row. */
    public Optional<ILogicalExpression> constant(ILogicalExpression expression) {
        return Optional.of(expand(expression))
                .filter(expanded -> Expressions.isFunctionOf(expanded, Set.of())
                        && !Expressions.contains(expanded, call -> !(call instanceof ScalarFunctionCallExpression)));
    }

    /** The place of the expression that gives an argument its value: the argument's own, unless it is a variable. */
    public Mutable<ILogicalExpression> origin(Mutable<ILogicalExpression> argument) {
        Mutable<ILogicalExpression> definition = definitionOf(argument);
        return definition == null ? argument : origin(definition);
    }

    private void expandInPlace(Mutable<ILogicalExpression> place) {
        Mutable<ILogicalExpression> definition = definitionOf(place);
        if (definition != null) {
            place.setValue(expand(definition.getValue()));
        } else if (place.getValue() instanceof AbstractFunctionCallExpression call) {
            call.getArguments().forEach(this::expandInPlace);
        }
    }

    private @Nullable Mutable<ILogicalExpression> definitionOf(Mutable<ILogicalExpression> place) {
        return place.getValue() instanceof VariableReferenceExpression variable
                ? expressions.get(variable.getVariableReference())
                : null;
    }
}
