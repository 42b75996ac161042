package org.asterixjedi.index.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.asterix.common.functions.FunctionConstants;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.functions.IFunctionCollection;
import org.apache.asterix.om.functions.IFunctionDescriptor;
import org.apache.asterix.om.functions.IFunctionDescriptorFactory;
import org.apache.asterix.om.functions.IFunctionTypeInferer;
import org.apache.asterix.om.types.IAType;
import org.apache.asterix.om.utils.ConstantExpressionUtil;
import org.apache.asterix.optimizer.rules.am.AccessMethodUtils;
import org.apache.asterix.runtime.evaluators.base.AbstractScalarFunctionDynamicDescriptor;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.IVariableTypeEnvironment;
import org.apache.hyracks.algebricks.core.algebra.functions.FunctionIdentifier;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.runtime.BoundedEvaluator;
import org.asterixjedi.internal.function.JediCall;
import org.asterixjedi.internal.function.JediFunction;
import org.asterixjedi.internal.function.JediFunctions;
import org.asterixjedi.internal.function.TreeArgument;
import org.asterixjedi.internal.tree.IgnoreSet;

/**
 * The private functions {@code jedi-up-to(a, b, limit, ignored paths…)} and {@code jedi-similarity-down-to(…)}. They
 * give the exact value on the near side of the limit, and beyond it some value that compares with the limit in the same
 * way.
 */
public final class BoundedCall extends AbstractScalarFunctionDynamicDescriptor {
    private static final long serialVersionUID = 1L;
    private static final FunctionIdentifier DISTANCE = declare("jedi-up-to", JediFunction.DISTANCE);
    private static final FunctionIdentifier SIMILARITY = declare("jedi-similarity-down-to", JediFunction.SIMILARITY);
    private static final int LIMIT_POSITION = 2;

    private final FunctionIdentifier identifier;
    private final IAType[] types = new IAType[2];
    private final boolean[] constant = new boolean[2];
    private String[] ignored = {};

    private BoundedCall(FunctionIdentifier identifier) {
        this.identifier = identifier;
    }

    private static FunctionIdentifier declare(String name, JediFunction exact) {
        FunctionIdentifier identifier =
                new FunctionIdentifier(FunctionConstants.ASTERIX_NS, name, FunctionIdentifier.VARARGS);
        BuiltinFunctions.addPrivateFunction(
                identifier,
                (call, types, metadata) -> (IAType) types.getType(JediFunctions.call(
                        exact,
                        IgnoreSet.NONE,
                        call.getSourceLocation(),
                        Expressions.argument(call, 0),
                        Expressions.argument(call, 1))),
                true);
        return identifier;
    }

    static void register(IFunctionCollection functions) {
        for (FunctionIdentifier identifier : List.of(DISTANCE, SIMILARITY)) {
            functions.add(new IFunctionDescriptorFactory() {
                @Override
                public IFunctionDescriptor createFunctionDescriptor() {
                    return new BoundedCall(identifier);
                }

                @Override
                public IFunctionTypeInferer createFunctionTypeInferer() {
                    return (call, descriptor, types, properties) ->
                            ((BoundedCall) descriptor).inspect((AbstractFunctionCallExpression) call, types);
                }
            });
        }
    }

    /** The bounded form of a call, if it has one. */
    static Optional<ILogicalExpression> of(JediCall call, ILogicalExpression limit) {
        if (call.function() != JediFunction.DISTANCE && call.function() != JediFunction.SIMILARITY) {
            return Optional.empty();
        }
        List<ILogicalExpression> arguments =
                new ArrayList<>(List.of(call.argument(0), call.argument(1), limit.cloneExpression()));
        call.ignore().paths().forEach(path -> arguments.add(AccessMethodUtils.createStringConstant(path)));
        return Optional.of(
                Expressions.call(call.function() == JediFunction.DISTANCE ? DISTANCE : SIMILARITY, arguments));
    }

    static boolean is(AbstractFunctionCallExpression call) {
        return Expressions.isCallOf(call, DISTANCE) || Expressions.isCallOf(call, SIMILARITY);
    }

    private void inspect(AbstractFunctionCallExpression call, IVariableTypeEnvironment environment)
            throws AlgebricksException {
        for (int i = 0; i < types.length; i++) {
            types[i] = (IAType) environment.getType(Expressions.argument(call, i));
            constant[i] = TreeArgument.isConstant(Expressions.argument(call, i));
        }
        ignored = call.getArguments().stream()
                .skip(LIMIT_POSITION + 1)
                .map(path -> ConstantExpressionUtil.getStringConstant(path.getValue()))
                .toArray(String[]::new);
    }

    @Override
    public FunctionIdentifier getIdentifier() {
        return identifier;
    }

    @Override
    public IScalarEvaluatorFactory createEvaluatorFactory(IScalarEvaluatorFactory[] arguments) {
        return context -> new BoundedEvaluator(
                new TreeArgument.Factory(arguments[0], types[0], constant[0], List.of(ignored)).create(context),
                new TreeArgument.Factory(arguments[1], types[1], constant[1], List.of(ignored)).create(context),
                arguments[LIMIT_POSITION].createScalarEvaluator(context),
                identifier.equals(SIMILARITY));
    }
}
