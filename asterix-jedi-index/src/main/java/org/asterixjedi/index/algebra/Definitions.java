package org.asterixjedi.index.algebra;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.VariableReferenceExpression;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AssignOperator;

/** The deterministic assignments of a run of operators, for reading a variable as the expression behind it. */
public final class Definitions {
    private final Map<LogicalVariable, ILogicalExpression> expressions = new HashMap<>();

    public void add(AssignOperator assign) {
        for (int i = 0; i < assign.getVariables().size(); i++) {
            add(assign.getVariables().get(i), assign.getExpressions().get(i).getValue());
        }
    }

    public void add(LogicalVariable variable, ILogicalExpression expression) {
        if (expression.isFunctional()) {
            expressions.put(variable, expression);
        }
    }

    /** A copy of the expression in which no variable that is defined here remains. */
    public ILogicalExpression expand(ILogicalExpression expression) {
        Mutable<ILogicalExpression> copy = new MutableObject<>(expression.cloneExpression());
        expandInPlace(copy);
        return copy.getValue();
    }

    private void expandInPlace(Mutable<ILogicalExpression> reference) {
        if (reference.getValue() instanceof AbstractFunctionCallExpression call) {
            call.getArguments().forEach(this::expandInPlace);
        } else if (reference.getValue() instanceof VariableReferenceExpression variable) {
            ILogicalExpression definition = expressions.get(variable.getVariableReference());
            if (definition != null) {
                reference.setValue(expand(definition));
            }
        }
    }
}
