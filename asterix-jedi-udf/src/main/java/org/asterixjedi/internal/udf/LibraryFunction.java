package org.asterixjedi.internal.udf;

import java.util.Arrays;
import org.apache.asterix.external.api.IExternalScalarFunction;
import org.apache.asterix.external.api.IFunctionHelper;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.asterix.om.types.IAType;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluator;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.api.IValueReference;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.asterixjedi.internal.function.CallOptions;
import org.asterixjedi.internal.function.DistanceMemory;
import org.asterixjedi.internal.function.FunctionErrors;
import org.asterixjedi.internal.function.JediEvaluator;
import org.asterixjedi.internal.function.JediFunction;
import org.asterixjedi.internal.function.Options;
import org.asterixjedi.internal.function.TreeArgument;
import org.jspecify.annotations.Nullable;

/** Runs the built-ins' evaluator as a UDF. AsterixDB itself answers for rows with a NULL or MISSING argument. */
final class LibraryFunction implements IExternalScalarFunction {
    private @Nullable Call call;

    @Override
    public void initialize(IFunctionHelper helper) throws HyracksDataException {
        call = new Call(helper);
    }

    @Override
    public void evaluate(IFunctionHelper helper) throws HyracksDataException {
        if (call == null) {
            throw new IllegalStateException("the function is not initialized");
        }
        helper.setResult(call.evaluate());
    }

    @Override
    public void deinitialize() {
        call = null;
    }

    private static final class Call {
        private final RawArguments arguments;
        private final JediFunction function;
        private final long memory;
        private final IPointable value = new VoidPointable();
        private final RawValue result;
        private byte[] firstOptions = {};
        private @Nullable JediEvaluator evaluator;

        Call(IFunctionHelper helper) throws HyracksDataException {
            arguments = new RawArguments(helper);
            function = JediLibrary.function(helper.getParameters(), arguments.count())
                    .orElseThrow(() -> FunctionErrors.of("No function of the asterix-jedi library has the resources "
                            + helper.getParameters() + " and " + arguments.count()
                            + " arguments. Declare them with the library's script."));
            String size = helper.getParameters().get(DistanceMemory.SETTING);
            try {
                memory = size == null ? DistanceMemory.budget() : DistanceMemory.parse(size);
            } catch (IllegalArgumentException e) {
                throw FunctionErrors.of(String.valueOf(e.getMessage()));
            }
            // AsterixDB refuses a result that does not claim the declared type, even if it is NULL.
            IAType declared =
                    function.resultType().getTypeTag().isDerivedType() ? BuiltinType.ANY : function.resultType();
            result = new RawValue(declared, value);
        }

        RawValue evaluate() throws HyracksDataException {
            if (evaluator == null) {
                evaluator = createEvaluator(readOptions());
            } else if (hasOptions() && !sameOptions()) {
                throw FunctionErrors.of(Options.notConstant(function));
            }
            evaluator.evaluate(null, value);
            return result;
        }

        private boolean hasOptions() {
            return arguments.count() > function.requiredArguments();
        }

        private CallOptions readOptions() throws HyracksDataException {
            if (!hasOptions()) {
                return CallOptions.NONE;
            }
            IValueReference options = arguments.value(function.requiredArguments());
            int start = options.getStartOffset();
            firstOptions = Arrays.copyOfRange(options.getByteArray(), start, start + options.getLength());
            try {
                return Options.read(function, arguments.type(function.requiredArguments()), options);
            } catch (IllegalArgumentException e) {
                throw FunctionErrors.of(String.valueOf(e.getMessage()));
            }
        }

        private boolean sameOptions() {
            IValueReference options = arguments.value(function.requiredArguments());
            int start = options.getStartOffset();
            return Arrays.equals(
                    firstOptions, 0, firstOptions.length, options.getByteArray(), start, start + options.getLength());
        }

        private JediEvaluator createEvaluator(CallOptions options) {
            TreeArgument[] documents = new TreeArgument[function.documents()];
            Arrays.setAll(
                    documents, i -> new TreeArgument(argument(i), arguments.type(i), false, function.reading(options)));
            IScalarEvaluator[] others = new IScalarEvaluator[function.requiredArguments() - documents.length];
            Arrays.setAll(others, i -> argument(documents.length + i));
            // A UDF has no way to give a warning.
            return new JediEvaluator(function, documents, others, options, memory, mismatch -> {});
        }

        private IScalarEvaluator argument(int position) {
            return (tuple, target) -> target.set(arguments.value(position));
        }
    }
}
