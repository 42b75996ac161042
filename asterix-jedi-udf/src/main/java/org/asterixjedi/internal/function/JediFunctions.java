package org.asterixjedi.internal.function;

import java.util.ArrayList;
import java.util.List;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.functions.IFunctionCollection;
import org.apache.asterix.om.typecomputer.base.AbstractResultTypeComputer;
import org.apache.asterix.om.typecomputer.base.IResultTypeComputer;
import org.apache.asterix.om.typecomputer.impl.AnyTypeComputer;
import org.apache.asterix.om.types.AUnionType;
import org.apache.asterix.om.types.IAType;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.ScalarFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.functions.FunctionIdentifier;
import org.apache.hyracks.api.exceptions.SourceLocation;
import org.asterixjedi.internal.adm.AdmValues;
import org.jspecify.annotations.Nullable;

/** Makes the {@link JediFunction}s built-ins of AsterixDB, and builds calls of them. */
public final class JediFunctions {
    static {
        for (JediFunction function : JediFunction.values()) {
            for (FunctionIdentifier identifier : overloads(function)) {
                if (function.isCapped()) {
                    BuiltinFunctions.addPrivateFunction(identifier, new ResultType(function).ofDocuments(), true);
                } else {
                    BuiltinFunctions.addFunction(identifier, new ResultType(function), true);
                }
            }
        }
        BuiltinFunctions.addPrivateFunction(DocumentConstant.IDENTIFIER, AnyTypeComputer.INSTANCE, true);
    }

    private JediFunctions() {}

    /** Declares the functions to the compiler, and adds their implementations to a collection. */
    public static void register(IFunctionCollection collection) {
        for (JediFunction function : JediFunction.values()) {
            for (FunctionIdentifier identifier : overloads(function)) {
                collection.add(JediDescriptor.factory(function, identifier));
            }
        }
        collection.add(DocumentConstant::new);
    }

    /** A call with the given arguments, followed by options if any is set. */
    static ScalarFunctionCallExpression call(
            JediFunction function,
            CallOptions options,
            @Nullable SourceLocation location,
            ILogicalExpression... requiredArguments) {
        List<Mutable<ILogicalExpression>> arguments = new ArrayList<>();
        for (ILogicalExpression argument : requiredArguments) {
            arguments.add(new MutableObject<>(argument));
        }
        if (!options.equals(CallOptions.NONE)) {
            arguments.add(new MutableObject<>(Options.literal(options)));
        }
        ScalarFunctionCallExpression call = new ScalarFunctionCallExpression(
                BuiltinFunctions.getBuiltinFunctionInfo(function.identifier(arguments.size())), arguments);
        call.setSourceLocation(location);
        return call;
    }

    private static List<FunctionIdentifier> overloads(JediFunction function) {
        int required = function.requiredArguments();
        return List.of(function.identifier(required), function.identifier(required + 1));
    }

    private static final class ResultType extends AbstractResultTypeComputer {
        private final JediFunction function;

        ResultType(JediFunction function) {
            this.function = function;
        }

        /** The type of a capped call is that of the exact one: an unknown threshold does not make it unknown. */
        IResultTypeComputer ofDocuments() {
            return (expression, types, metadata) -> {
                List<Mutable<ILogicalExpression>> arguments =
                        ((AbstractFunctionCallExpression) expression).getArguments();
                ILogicalExpression documents = call(
                        JediFunction.DISTANCE,
                        CallOptions.NONE,
                        expression.getSourceLocation(),
                        arguments.get(0).getValue(),
                        arguments.get(1).getValue());
                return computeType(documents, types, metadata);
            };
        }

        @Override
        protected IAType getResultType(ILogicalExpression call, IAType... argumentTypes) {
            boolean mayMismatch = function == JediFunction.WITHIN
                    && !AdmValues.isNumber(argumentTypes[JediFunction.THRESHOLD_POSITION].getTypeTag());
            return mayMismatch ? AUnionType.createNullableType(function.resultType()) : function.resultType();
        }
    }
}
