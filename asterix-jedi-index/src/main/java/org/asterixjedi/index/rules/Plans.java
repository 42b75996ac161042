package org.asterixjedi.index.rules;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractLogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractOperatorWithNestedPlans;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AggregateOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.SubplanOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.UnnestMapOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.visitors.VariableUtilities;

/** Small questions about logical plans. */
final class Plans {
    private Plans() {}

    /** An operator and all below it, nested plans included, parents first. */
    static List<AbstractLogicalOperator> operators(ILogicalOperator root) {
        List<AbstractLogicalOperator> operators = new ArrayList<>(List.of((AbstractLogicalOperator) root));
        for (int i = 0; i < operators.size(); i++) {
            AbstractLogicalOperator operator = operators.get(i);
            List<Mutable<ILogicalOperator>> below = new ArrayList<>(operator.getInputs());
            if (operator instanceof AbstractOperatorWithNestedPlans nesting) {
                nesting.getNestedPlans().forEach(plan -> below.addAll(plan.getRoots()));
            }
            below.forEach(input -> operators.add((AbstractLogicalOperator) input.getValue()));
        }
        return operators;
    }

    static boolean callsJedi(ILogicalOperator root) throws AlgebricksException {
        for (ILogicalOperator operator : operators(root)) {
            // A search holds its condition where the transform does not look.
            if (operator instanceof UnnestMapOperator search && search.getSelectCondition() != null) {
                return true;
            }
            if (operator.acceptExpressionTransform(expression -> Expressions.callsJedi(expression.getValue()))) {
                return true;
            }
        }
        return false;
    }

    static Set<LogicalVariable> liveVariables(ILogicalOperator operator) throws AlgebricksException {
        Set<LogicalVariable> variables = new LinkedHashSet<>();
        VariableUtilities.getLiveVariables(operator, variables);
        return variables;
    }

    static ILogicalOperator input(ILogicalOperator operator, int position) {
        return operator.getInputs().get(position).getValue();
    }

    /** AsterixDB's own inference takes a partition's partial aggregate for one row, which is too bold here. */
    static boolean yieldsAtMostOneRow(ILogicalOperator operator) {
        return switch (operator.getOperatorTag()) {
            case EMPTYTUPLESOURCE -> true;
            case AGGREGATE -> ((AggregateOperator) operator).isGlobal();
            case ASSIGN, SELECT, PROJECT, ORDER -> yieldsAtMostOneRow(input(operator, 0));
            case SUBPLAN -> yieldsAtMostOneRow(input(operator, 0)) && endsInAggregates((SubplanOperator) operator);
            case INNERJOIN, LEFTOUTERJOIN ->
                yieldsAtMostOneRow(input(operator, 0)) && yieldsAtMostOneRow(input(operator, 1));
            default -> false;
        };
    }

    private static boolean endsInAggregates(SubplanOperator subplan) {
        return subplan.allRootsInReverseOrder().stream().allMatch(root -> root.getValue() instanceof AggregateOperator);
    }
}
