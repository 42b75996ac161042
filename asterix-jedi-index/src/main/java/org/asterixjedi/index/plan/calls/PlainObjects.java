package org.asterixjedi.index.plan.calls;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.asterix.om.base.AInt64;
import org.apache.asterix.om.base.ARecord;
import org.apache.asterix.om.constants.AsterixConstantValue;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.asterix.om.utils.ConstantExpressionUtil;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.ConstantExpression;
import org.asterixjedi.internal.adm.AdmValues;
import org.asterixjedi.internal.function.Options;
import org.asterixjedi.internal.tree.TreeOptions;
import org.jspecify.annotations.Nullable;

/**
 * Reads an object that is spelled out in a query, or given as a parameter, straight into a map. The engine takes time in
 * the square of an object's members to type, cast or build it, and frequencies have tens of thousands.
 */
final class PlainObjects {
    private final IOptimizationContext context;

    PlainObjects(IOptimizationContext context) {
        this.context = context;
    }

    /** The members as {@link TreeOptions} takes them, or null if the constant must be evaluated to know them. */
    @Nullable
    Map<String, @Nullable Object> read(ILogicalExpression constant) throws AlgebricksException {
        Map<String, ILogicalExpression> members = members(constant);
        if (members == null) {
            return null;
        }
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (Map.Entry<String, ILogicalExpression> member : members.entrySet()) {
            ILogicalExpression value = member.getValue();
            Object plain = ConstantExpressionUtil.getConstantIaObject(value, null) instanceof AInt64 count
                    ? count.getLongValue()
                    : read(value);
            if (plain == null) {
                ConstantValue evaluated = ConstantValue.evaluate(value, context);
                if (AdmValues.tagOf(evaluated.bytes()) == ATypeTag.MISSING) {
                    continue;
                }
                plain = Options.plainValue(evaluated.type(), evaluated.bytes());
            }
            values.put(member.getKey(), plain);
        }
        return values;
    }

    private static @Nullable Map<String, ILogicalExpression> members(ILogicalExpression constant) {
        Map<String, ILogicalExpression> members = new LinkedHashMap<>();
        if (ConstantExpressionUtil.getConstantIaObject(constant, null) instanceof ARecord record) {
            String[] names = record.getType().getFieldNames();
            for (int i = 0; i < record.numberOfFields(); i++) {
                members.put(names[i], new ConstantExpression(new AsterixConstantValue(record.getValueByPos(i))));
            }
            return members;
        }
        if (!(constant instanceof AbstractFunctionCallExpression call)) {
            return null;
        }
        if (OpenValueWriter.isParameter(call)) {
            return members(call.getArguments().get(0).getValue());
        }
        if (!call.getFunctionIdentifier().equals(BuiltinFunctions.OPEN_RECORD_CONSTRUCTOR)) {
            return null;
        }
        for (int i = 0; i < call.getArguments().size(); i += 2) {
            String name = ConstantExpressionUtil.getStringArgument(call, i);
            if (name == null || members.put(name, call.getArguments().get(i + 1).getValue()) != null) {
                return null;
            }
        }
        return members;
    }
}
