package org.asterixjedi.index.plan.physical;

import com.fasterxml.jackson.core.JsonPointer;
import java.util.List;
import org.apache.asterix.om.base.AInt32;
import org.apache.asterix.om.constants.AsterixConstantValue;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.typecomputer.impl.TypeComputeUtils;
import org.apache.asterix.om.types.ARecordType;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.asterix.om.types.IAType;
import org.apache.asterix.om.utils.ConstantExpressionUtil;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.ConstantExpression;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.runtime.match.CallRows;
import org.asterixjedi.index.runtime.match.MatchOptions;
import org.jspecify.annotations.Nullable;

/** The expressions that take the id, the document and the group out of a row of a call, where its options say. */
public record RowParts(ILogicalExpression row, MatchOptions options) {
    /** Where the row has its document, which for "" is the row itself. */
    public ILogicalExpression documentField() {
        return at(row, options.documentPath());
    }

    CallRows.Parts compile(ExpressionCompiler rows) throws AlgebricksException {
        ILogicalExpression document = options.documentPath().isEmpty()
                ? without(without(opened(row, rows), "/" + MatchOptions.GROUP), options.idPath())
                : typed(documentField(), rows);
        return new CallRows.Parts(
                rows.evaluator(opened(typed(at(row, options.idPath()), rows), rows)),
                rows.evaluator(opened(document, rows)),
                rows.evaluator(opened(typed(field(row, MatchOptions.GROUP), rows), rows)));
    }

    /** The engine's access by name finds only the fields that a type does not declare. */
    static ILogicalExpression typed(ILogicalExpression value, ExpressionCompiler rows) throws AlgebricksException {
        String name = nameIn(value);
        if (name == null) {
            return value;
        }
        ILogicalExpression record = typed(Expressions.argument(value, 0), rows);
        if (!(TypeComputeUtils.getActualType((IAType) rows.types().getType(record)) instanceof ARecordType type)) {
            return field(opened(record, rows), name);
        }
        return type.getFieldIndex(name) < 0
                ? field(record, name)
                : Expressions.call(
                        BuiltinFunctions.FIELD_ACCESS_BY_INDEX,
                        List.of(
                                record,
                                new ConstantExpression(
                                        new AsterixConstantValue(new AInt32(type.getFieldIndex(name))))));
    }

    private static @Nullable String nameIn(ILogicalExpression access) {
        return Expressions.isCallOf(access, BuiltinFunctions.FIELD_ACCESS_BY_NAME)
                ? ConstantExpressionUtil.getStringConstant(Expressions.argument(access, 1))
                : null;
    }

    private static ILogicalExpression at(ILogicalExpression value, String path) {
        JsonPointer steps = JsonPointer.compile(path);
        return steps.matches()
                ? value
                : at(field(value, steps.getMatchingProperty()), steps.tail().toString());
    }

    private static ILogicalExpression without(ILogicalExpression object, String path) {
        JsonPointer steps = JsonPointer.compile(path);
        ILogicalExpression name = Expressions.text(steps.getMatchingProperty());
        return steps.tail().matches()
                ? Expressions.call(BuiltinFunctions.RECORD_REMOVE, List.of(object, name))
                : Expressions.call(
                        BuiltinFunctions.RECORD_PUT,
                        List.of(
                                object,
                                name,
                                without(
                                        field(object, steps.getMatchingProperty()),
                                        steps.tail().toString())));
    }

    /** Of an object that is built in place, it gives the member's own expression, in which an index can be recognised. */
    public static ILogicalExpression field(ILogicalExpression record, String name) {
        ILogicalExpression bare = uncast(record);
        if (Expressions.isCallOf(bare, BuiltinFunctions.OPEN_RECORD_CONSTRUCTOR)
                || Expressions.isCallOf(bare, BuiltinFunctions.CLOSED_RECORD_CONSTRUCTOR)) {
            for (int at = 0;
                    at < ((AbstractFunctionCallExpression) bare).getArguments().size();
                    at += 2) {
                if (name.equals(ConstantExpressionUtil.getStringConstant(Expressions.argument(bare, at)))) {
                    return uncast(Expressions.argument(bare, at + 1));
                }
            }
        }
        return Expressions.call(BuiltinFunctions.FIELD_ACCESS_BY_NAME, List.of(record, Expressions.text(name)));
    }

    public static ILogicalExpression uncast(ILogicalExpression value) {
        return Expressions.isCallOf(value, BuiltinFunctions.CAST_TYPE) ? uncast(Expressions.argument(value, 0)) : value;
    }

    /** The value in the form that can be read without its type. */
    static ILogicalExpression opened(ILogicalExpression value, ExpressionCompiler rows) throws AlgebricksException {
        IAType type = (IAType) rows.types().getType(value);
        return type.getTypeTag() == ATypeTag.ANY ? value : Expressions.castToOpen(value, type);
    }
}
