package org.asterixjedi.index.plan.calls;

import java.util.Optional;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.functions.IExternalFunctionInfo;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.asterixjedi.internal.function.CallRewriteRule;
import org.asterixjedi.internal.function.JediFunction;
import org.asterixjedi.internal.udf.JediLibrary;

/**
 * Replaces each call of one of the UDF library's functions by the built-in. The library is known by its class,
 * whatever its functions were named. The call is changed in place, so it keeps its hints.
 */
public final class ReplaceLibraryCalls extends CallRewriteRule {
    @Override
    protected boolean rewrite(
            AbstractFunctionCallExpression call, ILogicalOperator operator, IOptimizationContext context) {
        if (!(call.getFunctionInfo() instanceof IExternalFunctionInfo external)) {
            return false;
        }
        Optional<JediFunction> function = JediLibrary.declaredBy(external);
        function.ifPresent(builtIn -> call.setFunctionInfo(BuiltinFunctions.getBuiltinFunctionInfo(
                builtIn.identifier(call.getArguments().size()))));
        return function.isPresent();
    }
}
