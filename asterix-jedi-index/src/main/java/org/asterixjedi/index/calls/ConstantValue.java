package org.asterixjedi.index.calls;

import org.apache.asterix.jobgen.QueryLogicalExpressionJobGen;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.om.functions.IExternalFunctionInfo;
import org.apache.asterix.om.types.IAType;
import org.apache.asterix.optimizer.rules.typecast.StaticTypeCastUtil;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.IVariableTypeEnvironment;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.IOperatorSchema;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenContext;
import org.apache.hyracks.algebricks.runtime.base.IEvaluatorContext;
import org.apache.hyracks.api.application.IServiceContext;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.exceptions.IWarningCollector;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.api.IValueReference;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.jspecify.annotations.Nullable;

/** The value of an expression without variables, computed in the compiler as constant folding would. */
record ConstantValue(IAType type, IValueReference bytes) {
    /** Library code runs only on the nodes. */
    static boolean callsExternalFunction(ILogicalExpression expression) {
        return expression instanceof AbstractFunctionCallExpression call
                && (call.getFunctionInfo() instanceof IExternalFunctionInfo
                        || call.getArguments().stream()
                                .anyMatch(argument -> callsExternalFunction(argument.getValue())));
    }

    /** Evaluates an expression that is the caller's own copy. */
    static ConstantValue evaluate(ILogicalExpression constant, ILogicalOperator operator, IOptimizationContext context)
            throws AlgebricksException {
        IVariableTypeEnvironment types = operator.computeInputTypeEnvironment(context);
        if (constant instanceof AbstractFunctionCallExpression call) {
            // The same mend as in OpenListItems.
            IAType type = (IAType) types.getType(call);
            StaticTypeCastUtil.rewriteListExpr(call, type, type, types);
        }
        MetadataProvider metadata = (MetadataProvider) context.getMetadataProvider();
        IPointable value = new VoidPointable();
        try {
            new QueryLogicalExpressionJobGen(metadata.getFunctionManager())
                    .createEvaluatorFactory(constant, types, new IOperatorSchema[0], scalarsOnly(metadata, context))
                    .createScalarEvaluator(new CompilerContext(metadata, context))
                    .evaluate(null, value);
        } catch (HyracksDataException e) {
            throw new AlgebricksException(e);
        }
        return new ConstantValue((IAType) types.getType(constant), value);
    }

    /** Scalar functions take only the metadata and the application from the job generator's context. */
    private static JobGenContext scalarsOnly(MetadataProvider metadata, IOptimizationContext context) {
        return new JobGenContext(
                null,
                metadata,
                metadata.getApplicationContext(),
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                0,
                null,
                context.getWarningCollector(),
                0,
                context.getPhysicalOptimizationConfig());
    }

    private record CompilerContext(MetadataProvider metadata, IOptimizationContext optimizer)
            implements IEvaluatorContext {
        @Override
        public IServiceContext getServiceContext() {
            return metadata.getApplicationContext().getServiceContext();
        }

        @Override
        public @Nullable IHyracksTaskContext getTaskContext() {
            return null;
        }

        @Override
        public IWarningCollector getWarningCollector() {
            return optimizer.getWarningCollector();
        }
    }
}
