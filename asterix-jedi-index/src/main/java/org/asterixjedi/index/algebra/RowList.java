package org.asterixjedi.index.algebra;

import java.util.ArrayList;
import java.util.List;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.optimizer.rules.am.AccessMethodUtils;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.ScalarFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.VariableReferenceExpression;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AggregateOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AssignOperator;

/** A variable that holds rows as a list, each row a record of some variables' values. */
public record RowList(List<LogicalVariable> variables, LogicalVariable list) {
    /** The aggregate that makes the list of its input's rows. */
    public AggregateOperator listify() {
        ScalarFunctionCallExpression record = new ScalarFunctionCallExpression(
                BuiltinFunctions.getBuiltinFunctionInfo(BuiltinFunctions.OPEN_RECORD_CONSTRUCTOR));
        for (int i = 0; i < variables.size(); i++) {
            record.getArguments().add(new MutableObject<>(fieldName(i)));
            record.getArguments().add(new MutableObject<>(new VariableReferenceExpression(variables.get(i))));
        }
        ILogicalExpression call = BuiltinFunctions.makeAggregateFunctionExpression(
                BuiltinFunctions.LISTIFY, new ArrayList<>(List.of(new MutableObject<>(record))));
        return new AggregateOperator(
                new ArrayList<>(List.of(list)), new ArrayList<>(List.of(new MutableObject<>(call))));
    }

    public ILogicalExpression reference() {
        return new VariableReferenceExpression(list);
    }

    /** Assigns to {@code copy} the value that the variable at this position has in an item of the list. */
    public static AssignOperator field(LogicalVariable item, int position, LogicalVariable copy) {
        return new AssignOperator(
                copy,
                new MutableObject<>(Expressions.call(
                        BuiltinFunctions.FIELD_ACCESS_BY_NAME,
                        List.of(new VariableReferenceExpression(item), fieldName(position)))));
    }

    private static ILogicalExpression fieldName(int position) {
        return AccessMethodUtils.createStringConstant(String.valueOf(position));
    }
}
