package org.asterixjedi.internal.function;

import java.util.Optional;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.om.exceptions.ExceptionUtil;
import org.apache.asterix.om.functions.IFunctionDescriptor;
import org.apache.asterix.om.functions.IFunctionDescriptorFactory;
import org.apache.asterix.om.functions.IFunctionTypeInferer;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.asterix.om.types.IAType;
import org.apache.asterix.runtime.evaluators.base.AbstractScalarFunctionDynamicDescriptor;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.IVariableTypeEnvironment;
import org.apache.hyracks.algebricks.core.algebra.functions.FunctionIdentifier;
import org.apache.hyracks.algebricks.runtime.base.IEvaluatorContext;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluator;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.asterixjedi.internal.adm.AdmValues;

/** Turns a call of a built-in into its evaluator, with the static types that closed records cannot be read without. */
final class JediDescriptor extends AbstractScalarFunctionDynamicDescriptor {
    private static final long serialVersionUID = 1L;

    private static final byte[] NUMBER_TYPES = {
        ATypeTag.TINYINT.serialize(), ATypeTag.SMALLINT.serialize(), ATypeTag.INTEGER.serialize(),
        ATypeTag.BIGINT.serialize(), ATypeTag.FLOAT.serialize(), ATypeTag.DOUBLE.serialize()
    };

    private final JediFunction function;
    private final FunctionIdentifier identifier;
    private final IAType[] types;
    private final boolean[] constant;
    private CallOptions options = CallOptions.NONE;

    private JediDescriptor(JediFunction function, FunctionIdentifier identifier) {
        this.function = function;
        this.identifier = identifier;
        this.types = new IAType[function.documents()];
        this.constant = new boolean[function.documents()];
    }

    static IFunctionDescriptorFactory factory(JediFunction function, FunctionIdentifier identifier) {
        return new IFunctionDescriptorFactory() {
            @Override
            public IFunctionDescriptor createFunctionDescriptor() {
                return new JediDescriptor(function, identifier);
            }

            @Override
            public IFunctionTypeInferer createFunctionTypeInferer() {
                return (call, descriptor, types, properties) ->
                        ((JediDescriptor) descriptor).inspect((AbstractFunctionCallExpression) call, types);
            }
        };
    }

    private void inspect(AbstractFunctionCallExpression call, IVariableTypeEnvironment environment)
            throws AlgebricksException {
        for (int i = 0; i < types.length; i++) {
            ILogicalExpression document = call.getArguments().get(i).getValue();
            types[i] = (IAType) environment.getType(document);
            constant[i] = TreeArgument.isConstant(document);
        }
        Optional<CallOptions> given = Options.of(function, call);
        if (given.isPresent()) {
            options = given.get();
            return;
        }
        IAType optionsType = (IAType) environment.getType(
                call.getArguments().get(function.requiredArguments()).getValue());
        if (!AdmValues.isUnknown(optionsType.getTypeTag())) {
            throw new CompilationException(ErrorCode.COMPILATION_ERROR, sourceLoc, Options.notConstant(function));
        }
    }

    @Override
    public FunctionIdentifier getIdentifier() {
        return identifier;
    }

    @Override
    public IScalarEvaluatorFactory createEvaluatorFactory(IScalarEvaluatorFactory[] arguments) {
        return context -> createEvaluator(arguments, context);
    }

    private IScalarEvaluator createEvaluator(IScalarEvaluatorFactory[] arguments, IEvaluatorContext context)
            throws HyracksDataException {
        TreeArgument[] documents = new TreeArgument[types.length];
        for (int i = 0; i < documents.length; i++) {
            documents[i] = new TreeArgument.Factory(arguments[i], types[i], constant[i], function.reading(options))
                    .create(context);
        }
        IScalarEvaluator[] others = new IScalarEvaluator[arguments.length - documents.length];
        for (int i = 0; i < others.length; i++) {
            others[i] = arguments[documents.length + i].createScalarEvaluator(context);
        }
        JediEvaluator evaluator = new JediEvaluator(
                function,
                documents,
                others,
                options,
                DistanceMemory.budget(),
                actual -> ExceptionUtil.warnTypeMismatch(
                        context,
                        sourceLoc,
                        identifier,
                        actual.serialize(),
                        JediFunction.THRESHOLD_POSITION,
                        NUMBER_TYPES));
        // Only constant folding evaluates a function outside a task.
        return context.getTaskContext() == null ? evaluator.forConstantFolding() : evaluator;
    }
}
