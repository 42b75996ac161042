package org.asterixjedi.index.plan.calls;

import java.util.Map;
import java.util.Optional;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.VariableReferenceExpression;
import org.asterixjedi.index.algebra.Definitions;
import org.asterixjedi.internal.adm.AdmValues;
import org.asterixjedi.internal.function.CallOptions;
import org.asterixjedi.internal.function.CallRewriteRule;
import org.asterixjedi.internal.function.DocumentConstant;
import org.asterixjedi.internal.function.JediFunction;
import org.asterixjedi.internal.function.Options;
import org.jspecify.annotations.Nullable;

/**
 * Checks the options of each call and replaces them by one literal, or drops them if they change nothing. They may
 * come from a parameter, a {@code LET}, a SQL++ function's argument or any expression over constants. AsterixDB folds
 * no object constructor this early, and would move a repeated one into a variable, out of the other rules' sight.
 */
public final class FoldOptions extends CallRewriteRule {
    @Override
    protected boolean rewrite(
            AbstractFunctionCallExpression call, ILogicalOperator operator, IOptimizationContext context)
            throws AlgebricksException {
        JediFunction function = JediFunction.of(call.getFunctionIdentifier()).orElse(null);
        if (function == null || call.getArguments().size() == function.requiredArguments()) {
            return false;
        }
        int position = function.requiredArguments();
        Mutable<ILogicalExpression> options = call.getArguments().get(position);
        Definitions definitions = Definitions.visibleTo(operator);
        foldLargeDefinitions(options, definitions, context);
        Optional<ILogicalExpression> constant = definitions.constant(options.getValue());
        if (constant.isEmpty() || ConstantValue.callsExternalFunction(constant.get())) {
            throw error(call, Options.notConstant(function));
        }
        CallOptions read;
        try {
            Map<String, @Nullable Object> members = new PlainObjects(context).read(constant.get());
            if (members != null) {
                read = Options.read(function, members);
            } else {
                ConstantValue value = ConstantValue.evaluate(constant.get(), context);
                ATypeTag tag = AdmValues.tagOf(value.bytes());
                if (AdmValues.isUnknown(tag)) {
                    options.setValue(Options.unknown(tag));
                    return true;
                }
                read = Options.read(function, value.type(), value.bytes());
            }
        } catch (IllegalArgumentException e) {
            throw error(call, String.valueOf(e.getMessage()));
        }
        if (read.equals(CallOptions.NONE)) {
            call.getArguments().remove(position);
            call.setFunctionInfo(BuiltinFunctions.getBuiltinFunctionInfo(function.identifier(position)));
        } else {
            options.setValue(Options.literal(read));
        }
        return true;
    }

    /** Frequencies that {@code LET} names stay in the plan until a later rule finds them unused. */
    private static void foldLargeDefinitions(
            Mutable<ILogicalExpression> place, Definitions definitions, IOptimizationContext context) {
        Mutable<ILogicalExpression> origin = definitions.origin(place);
        if (origin.getValue() instanceof AbstractFunctionCallExpression call) {
            call.getArguments().forEach(argument -> foldLargeDefinitions(argument, definitions, context));
            if (place.getValue() instanceof VariableReferenceExpression
                    && call.getFunctionIdentifier().equals(BuiltinFunctions.OPEN_RECORD_CONSTRUCTOR)) {
                definitions
                        .constant(call)
                        .map(new OpenValueWriter(context)::write)
                        .filter(value -> value.getLength() >= FoldDocuments.LARGE_DOCUMENT_BYTES)
                        .ifPresent(value -> origin.setValue(DocumentConstant.call(value, call)));
            }
        }
    }

    private static CompilationException error(AbstractFunctionCallExpression call, String message) {
        return new CompilationException(ErrorCode.COMPILATION_ERROR, call.getSourceLocation(), message);
    }
}
