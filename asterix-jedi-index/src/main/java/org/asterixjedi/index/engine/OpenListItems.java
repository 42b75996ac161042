package org.asterixjedi.index.engine;

import org.apache.asterix.om.types.IAType;
import org.apache.asterix.optimizer.rules.typecast.StaticTypeCastUtil;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.IVariableTypeEnvironment;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractBinaryJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.SelectOperator;
import org.asterixjedi.internal.function.CallRewriteRule;
import org.asterixjedi.internal.function.JediFunction;

/**
 * Corrects list constructors in conditions. The objects in a list of mixed items, such as {@code [{"a": 1}, 2]}, must be
 * built with their field names in them. AsterixDB's {@code IntroduceEnforcedListTypeRule} sees to that only in assigns
 * and unnests, so in {@code WHERE} and {@code ON} a function would get bytes that cannot be read.
 */
public final class OpenListItems extends CallRewriteRule {
    @Override
    protected boolean rewrite(
            AbstractFunctionCallExpression call, ILogicalOperator operator, IOptimizationContext context)
            throws AlgebricksException {
        boolean condition = operator instanceof SelectOperator || operator instanceof AbstractBinaryJoinOperator;
        if (!condition || JediFunction.of(call.getFunctionIdentifier()).isEmpty()) {
            return false;
        }
        IVariableTypeEnvironment types = operator.computeInputTypeEnvironment(context);
        IAType type = (IAType) types.getType(call);
        return StaticTypeCastUtil.rewriteListExpr(call, type, type, types);
    }
}
