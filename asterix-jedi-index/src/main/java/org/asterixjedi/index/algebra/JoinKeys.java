package org.asterixjedi.index.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.VariableReferenceExpression;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractBinaryJoinOperator;

/** The equalities between a join's two inputs, as pairs of variables: what a hash join can match rows by. */
public record JoinKeys(List<LogicalVariable> left, List<LogicalVariable> right, List<ILogicalExpression> equalities) {
    public static JoinKeys of(AbstractBinaryJoinOperator join) throws AlgebricksException {
        Set<LogicalVariable> leftVariables = Plans.liveVariables(Plans.input(join, 0));
        Set<LogicalVariable> rightVariables = Plans.liveVariables(Plans.input(join, 1));
        JoinKeys keys = new JoinKeys(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (ILogicalExpression conjunct :
                Expressions.conjuncts(join.getCondition().getValue())) {
            for (int side = 0; side < 2 && Expressions.isCallOf(conjunct, BuiltinFunctions.EQ); side++) {
                if (Expressions.argument(conjunct, side) instanceof VariableReferenceExpression one
                        && Expressions.argument(conjunct, 1 - side) instanceof VariableReferenceExpression other
                        && leftVariables.contains(one.getVariableReference())
                        && rightVariables.contains(other.getVariableReference())) {
                    // The engine's hash join takes each variable once.
                    leftVariables.remove(one.getVariableReference());
                    rightVariables.remove(other.getVariableReference());
                    keys.left.add(one.getVariableReference());
                    keys.right.add(other.getVariableReference());
                    keys.equalities.add(conjunct);
                }
            }
        }
        return keys;
    }

    public boolean isEmpty() {
        return equalities.isEmpty();
    }
}
