package org.asterixjedi.index.plan.physical;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.IVariableTypeEnvironment;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.UnnestMapOperator;
import org.apache.hyracks.algebricks.core.algebra.properties.LeftOuterTypePropagationPolicy;
import org.apache.hyracks.algebricks.core.algebra.typing.ITypeEnvPointer;
import org.apache.hyracks.algebricks.core.algebra.typing.ITypingContext;
import org.apache.hyracks.algebricks.core.algebra.typing.NonPropagatingTypeEnvironment;
import org.apache.hyracks.algebricks.core.algebra.typing.OpRefTypeEnvPointer;
import org.apache.hyracks.algebricks.core.algebra.typing.PropagatingTypeEnvironment;

/**
 * A search that types its variables exactly as the left outer join that it replaces did. Casts further up have already
 * recorded those types, and a closed record's bytes depend on whether its fields are optional.
 */
final class OuterSearchOperator extends UnnestMapOperator {
    OuterSearchOperator(List<LogicalVariable> variables, Mutable<ILogicalExpression> call, List<Object> matchedTypes) {
        super(variables, call, matchedTypes, true);
    }

    @Override
    public IVariableTypeEnvironment computeOutputTypeEnvironment(ITypingContext context) {
        IVariableTypeEnvironment matched =
                new NonPropagatingTypeEnvironment(context.getExpressionTypeComputer(), context.getMetadataProvider());
        for (int i = 0; i < variables.size(); i++) {
            matched.setVarType(variables.get(i), variableTypes.get(i));
        }
        PropagatingTypeEnvironment types = new PropagatingTypeEnvironment(
                context.getExpressionTypeComputer(),
                context.getMissableTypeComputer(),
                context.getMetadataProvider(),
                LeftOuterTypePropagationPolicy.MISSABLE,
                new ITypeEnvPointer[] {new OpRefTypeEnvPointer(inputs.get(0), context), () -> matched});
        types.getCorrelatedMissableVariableLists().add(new ArrayList<>(variables));
        return types;
    }
}
