package org.asterixjedi.internal.function;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.asterix.common.functions.FunctionConstants;
import org.apache.asterix.om.base.ABinary;
import org.apache.asterix.om.constants.AsterixConstantValue;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.runtime.evaluators.base.AbstractScalarFunctionDynamicDescriptor;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.ConstantExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.ScalarFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.functions.FunctionIdentifier;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluator;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.data.std.api.IValueReference;
import org.apache.hyracks.data.std.primitive.ByteArrayPointable;

/**
 * The private function {@code jedi-document}, whose argument is a binary constant that holds a fully open ADM value,
 * and whose result is that value. To the optimizer such a document is one node with no type to work out.
 */
public final class DocumentConstant extends AbstractScalarFunctionDynamicDescriptor {
    private static final long serialVersionUID = 1L;

    static final FunctionIdentifier IDENTIFIER =
            new FunctionIdentifier(FunctionConstants.ASTERIX_NS, "jedi-document", 1);

    private static final int MOST_BYTES_TO_SHOW = 400;

    DocumentConstant() {}

    /** A call that gives the tagged value. Plans show a short one as the expression that it replaces. */
    public static ILogicalExpression call(IValueReference value, ILogicalExpression replaced) {
        int start = value.getStartOffset();
        byte[] bytes = Arrays.copyOfRange(value.getByteArray(), start, start + value.getLength());
        String text = bytes.length <= MOST_BYTES_TO_SHOW ? replaced.toString() : bytes.length + " bytes";
        ILogicalExpression constant = new ConstantExpression(new AsterixConstantValue(new Bytes(bytes, text)));
        ScalarFunctionCallExpression call = new ScalarFunctionCallExpression(
                BuiltinFunctions.getBuiltinFunctionInfo(IDENTIFIER),
                new ArrayList<>(List.of(new MutableObject<>(constant))));
        call.setSourceLocation(replaced.getSourceLocation());
        return call;
    }

    /** Whether an expression is such a call. */
    public static boolean isCall(ILogicalExpression expression) {
        return expression instanceof ScalarFunctionCallExpression call
                && call.getFunctionIdentifier().equals(IDENTIFIER);
    }

    @Override
    public FunctionIdentifier getIdentifier() {
        return IDENTIFIER;
    }

    @Override
    public IScalarEvaluatorFactory createEvaluatorFactory(IScalarEvaluatorFactory[] arguments) {
        IScalarEvaluatorFactory constant = arguments[0];
        return context -> {
            IScalarEvaluator binary = constant.createScalarEvaluator(context);
            return (tuple, result) -> {
                binary.evaluate(tuple, result);
                int length = ByteArrayPointable.getContentLength(result.getByteArray(), result.getStartOffset() + 1);
                result.set(result.getByteArray(), result.getStartOffset() + result.getLength() - length, length);
            };
        };
    }

    /** A binary constant that plans do not print byte by byte. */
    private static final class Bytes extends ABinary {
        private final String text;

        Bytes(byte[] bytes, String text) {
            super(bytes);
            this.text = text;
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
