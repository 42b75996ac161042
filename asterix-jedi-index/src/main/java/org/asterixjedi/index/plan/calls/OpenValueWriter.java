package org.asterixjedi.index.plan.calls;

import java.util.List;
import org.apache.asterix.om.base.IAObject;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.typecomputer.base.TypeCastUtils;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.asterix.om.utils.ConstantExpressionUtil;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.functions.FunctionIdentifier;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IValueReference;
import org.asterixjedi.internal.adm.AdmValues;
import org.asterixjedi.internal.adm.AdmWriter;
import org.asterixjedi.internal.function.DocumentConstant;
import org.jspecify.annotations.Nullable;

/**
 * Writes a document that is spelled out in a query, or given as a parameter, as fully open ADM, without working out its
 * type. Of other calls it evaluates only those that constant folding would too, such as {@code -1} or {@code date(…)}.
 */
final class OpenValueWriter {
    private final IOptimizationContext context;

    OpenValueWriter(IOptimizationContext context) {
        this.context = context;
    }

    /** Whether an expression constructs an object or a list, or is a parameter that holds one. */
    static boolean isContainer(ILogicalExpression expression) {
        return expression instanceof AbstractFunctionCallExpression call
                && (isParameter(call)
                        || List.of(
                                        BuiltinFunctions.OPEN_RECORD_CONSTRUCTOR,
                                        BuiltinFunctions.ORDERED_LIST_CONSTRUCTOR,
                                        BuiltinFunctions.UNORDERED_LIST_CONSTRUCTOR)
                                .contains(call.getFunctionIdentifier()));
    }

    /** The translator casts a parameter that holds an object or a list. */
    static boolean isParameter(AbstractFunctionCallExpression call) {
        return call.getFunctionIdentifier().equals(BuiltinFunctions.CAST_TYPE)
                && BuiltinType.ANY.equals(TypeCastUtils.getRequiredType(call))
                && ConstantExpressionUtil.getConstantIaObject(
                                call.getArguments().get(0).getValue(), null)
                        != null;
    }

    /** The tagged value of an expression without variables, or null if it is to be left to the running query. */
    @Nullable
    IValueReference write(ILogicalExpression constant) {
        try {
            return value(constant);
        } catch (AlgebricksException | HyracksDataException e) {
            // If the expression is ever evaluated, the query reports this.
            return null;
        }
    }

    private @Nullable IValueReference value(ILogicalExpression expression)
            throws AlgebricksException, HyracksDataException {
        IAObject literal = ConstantExpressionUtil.getConstantIaObject(expression, null);
        if (literal != null) {
            return AdmWriter.bytesOf(literal);
        }
        if (!(expression instanceof AbstractFunctionCallExpression call)) {
            return null;
        }
        FunctionIdentifier function = call.getFunctionIdentifier();
        if (isParameter(call)) {
            return value(call.getArguments().get(0).getValue());
        }
        if (function.equals(BuiltinFunctions.OPEN_RECORD_CONSTRUCTOR)) {
            return record(call.getArguments());
        }
        if (isContainer(call)) {
            boolean ordered = function.equals(BuiltinFunctions.ORDERED_LIST_CONSTRUCTOR);
            return list(call.getArguments(), new AdmWriter.OpenList(ordered ? ATypeTag.ARRAY : ATypeTag.MULTISET));
        }
        return DocumentConstant.isCall(call) || ConstantValue.isFoldableScalar(call)
                ? ConstantValue.evaluate(call, context).bytes()
                : null;
    }

    private @Nullable IValueReference record(List<Mutable<ILogicalExpression>> namesAndValues)
            throws AlgebricksException, HyracksDataException {
        AdmWriter.OpenRecord record = new AdmWriter.OpenRecord();
        for (int i = 0; i + 1 < namesAndValues.size(); i += 2) {
            IValueReference name = value(namesAndValues.get(i).getValue());
            IValueReference value = value(namesAndValues.get(i + 1).getValue());
            if (name == null || value == null || AdmValues.tagOf(name) != ATypeTag.STRING) {
                return null;
            }
            record.with(name, value);
        }
        return AdmWriter.bytesOf(record);
    }

    private @Nullable IValueReference list(List<Mutable<ILogicalExpression>> items, AdmWriter.OpenList list)
            throws AlgebricksException, HyracksDataException {
        for (Mutable<ILogicalExpression> item : items) {
            IValueReference value = value(item.getValue());
            if (value == null) {
                return null;
            }
            list.add(value);
        }
        return AdmWriter.bytesOf(list);
    }
}
