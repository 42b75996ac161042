package org.asterixjedi.index.plan.calls;

import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.dataflow.data.common.ExpressionTypeComputer;
import org.apache.asterix.jobgen.QueryLogicalExpressionJobGen;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.om.functions.IExternalFunctionInfo;
import org.apache.asterix.om.typecomputer.impl.TypeComputeUtils;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.asterix.om.types.IAType;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.IVariableTypeEnvironment;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.IOperatorSchema;
import org.apache.hyracks.algebricks.core.algebra.properties.TypePropagationPolicy;
import org.apache.hyracks.algebricks.core.algebra.typing.ITypeEnvPointer;
import org.apache.hyracks.algebricks.core.algebra.typing.PropagatingTypeEnvironment;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenContext;
import org.apache.hyracks.algebricks.runtime.base.IEvaluatorContext;
import org.apache.hyracks.api.application.IServiceContext;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.exceptions.IWarningCollector;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.api.IValueReference;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.asterixjedi.index.algebra.Expressions;
import org.jspecify.annotations.Nullable;

/** The value of an expression without variables, computed in the compiler as constant folding would. */
record ConstantValue(IAType type, IValueReference bytes) {
    private static final IVariableTypeEnvironment NO_VARIABLES = new PropagatingTypeEnvironment(
            ExpressionTypeComputer.INSTANCE, null, null, TypePropagationPolicy.ALL, new ITypeEnvPointer[0]);

    /** Whether constant folding would evaluate a call: it and all calls in it give scalars, and none is a UDF. */
    static boolean isFoldableScalar(ILogicalExpression constant) throws AlgebricksException {
        if (!(constant instanceof AbstractFunctionCallExpression call)) {
            return true;
        }
        for (Mutable<ILogicalExpression> argument : call.getArguments()) {
            if (!isFoldableScalar(argument.getValue())) {
                return false;
            }
        }
        ATypeTag result = TypeComputeUtils.getActualType((IAType) NO_VARIABLES.getType(call))
                .getTypeTag();
        return result != ATypeTag.ANY && !result.isDerivedType() && !callsExternalFunction(call);
    }

    /** Library code runs only on the nodes. */
    static boolean callsExternalFunction(ILogicalExpression expression) {
        return expression instanceof AbstractFunctionCallExpression call
                && (call.getFunctionInfo() instanceof IExternalFunctionInfo
                        || call.getArguments().stream()
                                .anyMatch(argument -> callsExternalFunction(argument.getValue())));
    }

    /** Evaluates an expression that is the caller's own copy. */
    static ConstantValue evaluate(ILogicalExpression expression, IOptimizationContext context)
            throws AlgebricksException {
        ILogicalExpression constant = opened(expression);
        MetadataProvider metadata = (MetadataProvider) context.getMetadataProvider();
        IPointable value = new VoidPointable();
        try {
            new QueryLogicalExpressionJobGen(metadata.getFunctionManager())
                    .createEvaluatorFactory(
                            constant, NO_VARIABLES, new IOperatorSchema[0], scalarsOnly(metadata, context))
                    .createScalarEvaluator(new CompilerContext(metadata, context))
                    .evaluate(null, value);
        } catch (HyracksDataException e) {
            throw new CompilationException(
                    ErrorCode.COMPILATION_ERROR, e, constant.getSourceLocation(), e.getMessage());
        }
        return new ConstantValue((IAType) NO_VARIABLES.getType(constant), value);
    }

    /**
     * Casts every object and list in an expression to its open form. Field accesses, CASE and mixed lists misread
     * closed ones until later rules have adapted them.
     */
    private static ILogicalExpression opened(ILogicalExpression expression) throws AlgebricksException {
        if (expression instanceof AbstractFunctionCallExpression call && !OpenValueWriter.isParameter(call)) {
            for (Mutable<ILogicalExpression> argument : call.getArguments()) {
                argument.setValue(opened(argument.getValue()));
            }
        }
        IAType type = TypeComputeUtils.getActualType((IAType) NO_VARIABLES.getType(expression));
        return type.getTypeTag().isDerivedType() ? Expressions.castToOpen(expression, type) : expression;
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
