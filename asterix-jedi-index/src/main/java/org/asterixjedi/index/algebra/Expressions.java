package org.asterixjedi.index.algebra;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.asterix.om.base.AString;
import org.apache.asterix.om.constants.AsterixConstantValue;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.typecomputer.base.TypeCastUtils;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.asterix.om.types.IAType;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.ConstantExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.ScalarFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.UnnestingFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.functions.FunctionIdentifier;
import org.asterixjedi.internal.function.JediFunction;

/** Small questions about logical expressions. */
public final class Expressions {
    private Expressions() {}

    public static boolean isCallOf(ILogicalExpression expression, FunctionIdentifier function) {
        return expression instanceof AbstractFunctionCallExpression call
                && call.getFunctionIdentifier().equals(function);
    }

    public static ILogicalExpression argument(ILogicalExpression call, int position) {
        return ((AbstractFunctionCallExpression) call)
                .getArguments()
                .get(position)
                .getValue();
    }

    public static List<ILogicalExpression> conjuncts(ILogicalExpression condition) {
        if (!isCallOf(condition, BuiltinFunctions.AND)) {
            return condition.equals(ConstantExpression.TRUE) ? List.of() : List.of(condition);
        }
        return ((AbstractFunctionCallExpression) condition)
                .getArguments().stream()
                        .flatMap(argument -> conjuncts(argument.getValue()).stream())
                        .toList();
    }

    /** The alternatives of an OR, or else the condition itself. */
    public static List<ILogicalExpression> disjuncts(ILogicalExpression condition) {
        if (!isCallOf(condition, BuiltinFunctions.OR)) {
            return List.of(condition);
        }
        return ((AbstractFunctionCallExpression) condition)
                .getArguments().stream()
                        .flatMap(argument -> disjuncts(argument.getValue()).stream())
                        .toList();
    }

    public static ILogicalExpression and(List<ILogicalExpression> conjuncts) {
        if (conjuncts.size() <= 1) {
            return conjuncts.isEmpty() ? ConstantExpression.TRUE : conjuncts.get(0);
        }
        return call(BuiltinFunctions.AND, conjuncts);
    }

    public static ScalarFunctionCallExpression call(FunctionIdentifier function, List<ILogicalExpression> arguments) {
        ScalarFunctionCallExpression call =
                new ScalarFunctionCallExpression(BuiltinFunctions.getBuiltinFunctionInfo(function));
        arguments.forEach(argument -> call.getArguments().add(new MutableObject<>(argument)));
        call.setSourceLocation(arguments.get(0).getSourceLocation());
        return call;
    }

    /** The call with which an unnest goes through a list. */
    public static ILogicalExpression itemsOf(ILogicalExpression list) {
        UnnestingFunctionCallExpression items = new UnnestingFunctionCallExpression(
                BuiltinFunctions.getBuiltinFunctionInfo(BuiltinFunctions.SCAN_COLLECTION),
                new ArrayList<>(List.of(new MutableObject<>(list))));
        items.setSourceLocation(list.getSourceLocation());
        return items;
    }

    public static Set<LogicalVariable> variables(ILogicalExpression expression) {
        Set<LogicalVariable> variables = new HashSet<>();
        expression.getUsedVariables(variables);
        return variables;
    }

    /** Whether the expression is deterministic and needs no other variables than these. */
    public static boolean isFunctionOf(ILogicalExpression expression, Collection<LogicalVariable> variables) {
        return expression.isFunctional() && variables.containsAll(variables(expression));
    }

    public static boolean contains(ILogicalExpression expression, Predicate<AbstractFunctionCallExpression> wanted) {
        if (!(expression instanceof AbstractFunctionCallExpression call)) {
            return false;
        }
        if (wanted.test(call)) {
            return true;
        }
        for (Mutable<ILogicalExpression> argument : call.getArguments()) {
            if (contains(argument.getValue(), wanted)) {
                return true;
            }
        }
        return false;
    }

    public static boolean callsJedi(ILogicalExpression expression) {
        return contains(expression, call -> JediFunction.isOurs(call.getFunctionIdentifier()));
    }

    public static ILogicalExpression text(String text) {
        return new ConstantExpression(new AsterixConstantValue(new AString(text)));
    }

    /** A value of this type, cast to the form that can be read without it. */
    public static ILogicalExpression castToOpen(ILogicalExpression value, IAType type) throws AlgebricksException {
        ScalarFunctionCallExpression cast = call(BuiltinFunctions.CAST_TYPE, List.of(value));
        TypeCastUtils.setRequiredAndInputTypes(cast, BuiltinType.ANY, type);
        return cast;
    }
}
