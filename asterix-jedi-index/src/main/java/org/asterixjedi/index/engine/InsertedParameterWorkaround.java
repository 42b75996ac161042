package org.asterixjedi.index.engine;

import java.util.ArrayList;
import java.util.List;
import org.apache.asterix.common.functions.FunctionSignature;
import org.apache.asterix.lang.common.base.Expression;
import org.apache.asterix.lang.common.base.IReturningStatement;
import org.apache.asterix.lang.common.expression.AbstractAccessor;
import org.apache.asterix.lang.common.expression.CallExpr;
import org.apache.asterix.lang.common.expression.ListConstructor;
import org.apache.asterix.lang.common.expression.LiteralExpr;
import org.apache.asterix.lang.common.expression.VariableExpr;
import org.apache.asterix.lang.common.literal.LongIntegerLiteral;
import org.apache.asterix.lang.common.statement.InsertStatement;
import org.apache.asterix.lang.sqlpp.util.SqlppVariableUtil;
import org.apache.asterix.om.functions.BuiltinFunctions;

/**
 * Lets {@code INSERT INTO A $rows}, and UPSERT, store each item of an array. AsterixDB does so only if it knows the type
 * as it compiles, and takes a parameter for one record. {@code array_flatten([$rows], 1)} is an array in either case.
 */
final class InsertedParameterWorkaround {
    private InsertedParameterWorkaround() {}

    static void apply(IReturningStatement statement) {
        if (!Workaround.INSERTED_ARRAY.isOn()
                || !(statement instanceof InsertStatement)
                || !isFromParameter(statement.getBody())) {
            return;
        }
        Expression rows = statement.getBody();
        ListConstructor wrapped =
                new ListConstructor(ListConstructor.Type.ORDERED_LIST_CONSTRUCTOR, new ArrayList<>(List.of(rows)));
        wrapped.setSourceLocation(rows.getSourceLocation());
        CallExpr flat = new CallExpr(
                new FunctionSignature(BuiltinFunctions.ARRAY_FLATTEN),
                new ArrayList<>(List.of(wrapped, new LiteralExpr(new LongIntegerLiteral(1L)))));
        flat.setSourceLocation(rows.getSourceLocation());
        statement.setBody(flat);
    }

    /** Such as {@code $rows} and {@code $reply.data}. */
    private static boolean isFromParameter(Expression value) {
        return value instanceof AbstractAccessor step
                ? isFromParameter(step.getExpr())
                : value instanceof VariableExpr variable && SqlppVariableUtil.isExternalVariableReference(variable);
    }
}
