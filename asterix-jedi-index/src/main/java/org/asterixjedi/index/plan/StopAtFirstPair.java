package org.asterixjedi.index.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.asterix.om.base.AInt64;
import org.apache.asterix.om.constants.AsterixConstantValue;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.types.IAType;
import org.apache.asterix.om.types.TypeHelper;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.ConstantExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.VariableReferenceExpression;
import org.apache.hyracks.algebricks.core.algebra.functions.FunctionIdentifier;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractBinaryJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AggregateOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AssignOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.GroupByOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.InnerJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.NestedTupleSourceOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.ProjectOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.SelectOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.visitors.VariableUtilities;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.engine.SubqueryWorkaround;
import org.asterixjedi.index.plan.physical.SignatureJoinPOperator;
import org.asterixjedi.internal.join.Side;

/**
 * EXISTS, NOT EXISTS and SOME ask only whether a row has a partner. So their join need not list all pairs, of which a
 * thousand equal documents have a million.
 *
 * <pre>
 * … count != 0 … ← group by the row { count ← select(matched) } ← similarity join
 * </pre>
 */
final class StopAtFirstPair {
    private static final List<FunctionIdentifier> COUNTS = List.of(BuiltinFunctions.COUNT, BuiltinFunctions.SQL_COUNT);
    /** The engine counts on each partition, and then adds up. */
    private static final List<FunctionIdentifier> SUMS = List.of(BuiltinFunctions.SUM, BuiltinFunctions.SQL_SUM);

    private StopAtFirstPair() {}

    static void inPlan(Mutable<ILogicalOperator> root, IOptimizationContext context) throws AlgebricksException {
        for (ILogicalOperator operator : Plans.operators(root.getValue())) {
            if (operator instanceof GroupByOperator group
                    && group.getNumberOfRoots() == 1
                    && group.allRootsInReverseOrder().get(0).getValue() instanceof AggregateOperator aggregate
                    && asksOnlyForExistence(aggregate, COUNTS, root.getValue())) {
                inGroup(group, aggregate, context);
            }
        }
    }

    private static void inGroup(GroupByOperator group, AggregateOperator aggregate, IOptimizationContext context)
            throws AlgebricksException {
        Pipeline nested = Pipeline.below(aggregate.getInputs().get(0));
        Pipeline pairs = Pipeline.below(group.getInputs().get(0));
        if (!(pairs.base() instanceof AbstractBinaryJoinOperator join)
                || !(join.getPhysicalOperator() instanceof SignatureJoinPOperator physical)
                || !(nested.base() instanceof NestedTupleSourceOperator)
                || !pairs.sideInputs().isEmpty()
                || !pairs.isDeterministic()
                || !nested.isDeterministic()) {
            return;
        }
        List<ILogicalExpression> read = new ArrayList<>(nested.conjuncts());
        ILogicalExpression function = aggregate.getExpressions().get(0).getValue();
        if (!Expressions.isCallOf(function, BuiltinFunctions.NON_EMPTY_STREAM)) {
            // A count treats NULL and MISSING apart, which an object never is.
            ILogicalExpression counted = pairs.expand(nested.expand(Expressions.argument(function, 0)));
            if (counted instanceof VariableReferenceExpression reference) {
                read.add(SubqueryWorkaround.isPresent(reference.getVariableReference()));
            } else if (!Expressions.isCallOf(counted, BuiltinFunctions.CLOSED_RECORD_CONSTRUCTOR)
                    && !Expressions.isCallOf(counted, BuiltinFunctions.OPEN_RECORD_CONSTRUCTOR)) {
                read.add(counted);
            }
        }
        group.getGroupByList().forEach(key -> read.add(key.second.getValue()));
        group.getDecorList().forEach(kept -> read.add(kept.second.getValue()));
        read.replaceAll(pairs::expand);
        read.addAll(pairs.conjuncts());
        for (Side side : join instanceof InnerJoinOperator ? List.of(Side.values()) : List.of(Side.LEFT)) {
            int input = side == Side.LEFT ? 0 : 1;
            Set<LogicalVariable> own = Plans.liveVariables(Plans.input(join, input));
            List<ILogicalExpression> guards = guardsOn(Plans.input(join, 1 - input), context);
            // All pairs of a row then go to one group, and pass or fail its filters alike.
            if (read.stream().allMatch(value -> Expressions.isFunctionOf(value, own) || guards.contains(value))) {
                physical.wantOnePairFor(side);
                return;
            }
        }
    }

    /** The guards on the variables of an input that are never NULL or MISSING. */
    private static List<ILogicalExpression> guardsOn(ILogicalOperator input, IOptimizationContext context)
            throws AlgebricksException {
        List<ILogicalExpression> guards = new ArrayList<>();
        for (LogicalVariable variable : Plans.liveVariables(input)) {
            if (context.getOutputTypeEnvironment(input).getVarType(variable) instanceof IAType type
                    && !TypeHelper.canBeMissing(type)
                    && !TypeHelper.canBeNull(type)) {
                guards.add(SubqueryWorkaround.isPresent(variable));
            }
        }
        return guards;
    }

    private static boolean asksOnlyForExistence(
            AggregateOperator aggregate, List<FunctionIdentifier> counts, ILogicalOperator root)
            throws AlgebricksException {
        if (aggregate.getVariables().size() != 1) {
            return false;
        }
        ILogicalExpression function = aggregate.getExpressions().get(0).getValue();
        if (counts.stream().noneMatch(count -> Expressions.isCallOf(function, count))) {
            return counts.equals(COUNTS) && Expressions.isCallOf(function, BuiltinFunctions.NON_EMPTY_STREAM);
        }
        LogicalVariable count = aggregate.getVariables().get(0);
        for (ILogicalOperator user : Plans.operators(root)) {
            if (readsValue(user, count, root)) {
                return false;
            }
        }
        return true;
    }

    private static boolean readsValue(ILogicalOperator user, LogicalVariable count, ILogicalOperator root)
            throws AlgebricksException {
        if (user instanceof AggregateOperator sum) {
            return user.acceptExpressionTransform(value -> needsValue(value.getValue(), count))
                    && !(asksOnlyForExistence(sum, SUMS, root)
                            && Expressions.argument(sum.getExpressions().get(0).getValue(), 0)
                                    instanceof VariableReferenceExpression);
        }
        if (user instanceof SelectOperator || user instanceof AssignOperator || user instanceof GroupByOperator) {
            return user.acceptExpressionTransform(value -> needsValue(value.getValue(), count));
        }
        Set<LogicalVariable> used = new HashSet<>();
        VariableUtilities.getUsedVariables(user, used);
        return used.contains(count) && !(user instanceof ProjectOperator);
    }

    /** False if an expression only compares the count with 0. */
    private static boolean needsValue(ILogicalExpression expression, LogicalVariable count) {
        ILogicalExpression reference = new VariableReferenceExpression(count);
        List<ILogicalExpression> withZero =
                List.of(reference, new ConstantExpression(new AsterixConstantValue(new AInt64(0))));
        if (!(expression instanceof AbstractFunctionCallExpression call)) {
            return expression.equals(reference);
        }
        return Stream.of(BuiltinFunctions.EQ, BuiltinFunctions.NEQ, BuiltinFunctions.GT)
                        .noneMatch(comparison -> call.equals(Expressions.call(comparison, withZero)))
                && call.getArguments().stream().anyMatch(argument -> needsValue(argument.getValue(), count));
    }
}
