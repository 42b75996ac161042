package org.asterixjedi.index.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.optimizer.rules.AsterixExtractFunctionsFromJoinConditionRule;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.common.utils.Triple;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.ConstantExpression;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.InnerJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.LimitOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.RunningAggregateOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.UnionAllOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.WindowOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.visitors.LogicalOperatorDeepCopyWithNewVariablesVisitor;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.visitors.VariableUtilities;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.JoinKeys;
import org.asterixjedi.index.algebra.Plans;

/**
 * Turns a join on {@code p OR q}, where each is a similarity or an equality between the two inputs, into the union of
 * a join on p and one on {@code q AND NOT p}. It runs just before subqueries are flattened, so it serves those too.
 */
final class SplitAlternatives {
    /** Each alternative reads both inputs again. */
    private static final int MOST_ALTERNATIVES = 8;

    private SplitAlternatives() {}

    static void inPlan(Mutable<ILogicalOperator> root, IOptimizationContext context) throws AlgebricksException {
        split(root, Set.of(), context);
    }

    private static void split(
            Mutable<ILogicalOperator> place, Set<LogicalVariable> usedAbove, IOptimizationContext context)
            throws AlgebricksException {
        Set<LogicalVariable> used = new HashSet<>(usedAbove);
        VariableUtilities.getUsedVariables(place.getValue(), used);
        for (Mutable<ILogicalOperator> below : Plans.placesBelow(place.getValue())) {
            split(below, place.getValue().getInputs().contains(below) ? used : usedAbove, context);
        }
        if (place.getValue() instanceof InnerJoinOperator join
                && JoinKeys.of(join).isEmpty()
                && isDeterministic(join)) {
            List<ILogicalExpression> conjuncts =
                    Expressions.conjuncts(join.getCondition().getValue());
            for (ILogicalExpression conjunct :
                    conjuncts.stream().anyMatch(RegroupJoins::isLimit) ? List.<ILogicalExpression>of() : conjuncts) {
                if (canSplit(Expressions.disjuncts(conjunct), join)) {
                    place.setValue(union(
                            join,
                            conjuncts.stream()
                                    .filter(other -> !other.equals(conjunct))
                                    .toList(),
                            Expressions.disjuncts(conjunct),
                            usedAbove,
                            context));
                    return;
                }
            }
        }
    }

    private static boolean canSplit(List<ILogicalExpression> alternatives, InnerJoinOperator join)
            throws AlgebricksException {
        Set<LogicalVariable> left = Plans.liveVariables(Plans.input(join, 0));
        Set<LogicalVariable> right = Plans.liveVariables(Plans.input(join, 1));
        Predicate<ILogicalExpression> links =
                condition -> (RegroupJoins.isLimit(condition) || Expressions.isCallOf(condition, BuiltinFunctions.EQ))
                        && !Expressions.isFunctionOf(condition, left)
                        && !Expressions.isFunctionOf(condition, right);
        List<List<ILogicalExpression>> conjuncts =
                alternatives.stream().map(Expressions::conjuncts).toList();
        return alternatives.size() > 1
                && alternatives.size() <= MOST_ALTERNATIVES
                && conjuncts.stream()
                        .allMatch(alternative -> alternative.stream().anyMatch(links))
                && conjuncts.stream().flatMap(List::stream).anyMatch(RegroupJoins::isLimit)
                // With one row on a side it is a lookup, which takes alternatives as they are.
                && join.getInputs().stream().noneMatch(input -> Plans.yieldsAtMostOneRow(input.getValue()));
    }

    private static ILogicalOperator union(
            InnerJoinOperator join,
            List<ILogicalExpression> common,
            List<ILogicalExpression> alternatives,
            Set<LogicalVariable> usedAbove,
            IOptimizationContext context)
            throws AlgebricksException {
        List<LogicalVariable> variables = new ArrayList<>();
        VariableUtilities.getSubplanLocalLiveVariables(join, variables);
        // Others may not last: a LEFT JOIN is a list at this stage, which the engine then drops without a look at
        // unions.
        variables.retainAll(usedAbove);
        List<ILogicalExpression> earlierFail = new ArrayList<>();
        ILogicalOperator rows = null;
        List<LogicalVariable> columns = List.of();
        for (ILogicalExpression alternative : alternatives) {
            join.getCondition()
                    .setValue(Expressions.and(Stream.of(Expressions.conjuncts(alternative), common, earlierFail)
                            .flatMap(List::stream)
                            .toList()));
            LogicalOperatorDeepCopyWithNewVariablesVisitor copier =
                    new LogicalOperatorDeepCopyWithNewVariablesVisitor(context, context, true);
            Mutable<ILogicalOperator> branch = new MutableObject<>(copier.deepCopy(join));
            new AsterixExtractFunctionsFromJoinConditionRule().rewritePost(branch, context);
            List<LogicalVariable> copies = variables.stream()
                    .map(copier.getInputToOutputVariableMapping()::get)
                    .toList();
            earlierFail.add(Expressions.call(
                    BuiltinFunctions.NOT,
                    List.of(Expressions.call(
                            BuiltinFunctions.IF_MISSING_OR_NULL, List.of(alternative, ConstantExpression.FALSE)))));
            if (rows == null) {
                rows = branch.getValue();
                columns = copies;
            } else {
                // The last union has the join's own variables.
                List<LogicalVariable> united = earlierFail.size() == alternatives.size()
                        ? variables
                        : variables.stream().map(variable -> context.newVar()).toList();
                UnionAllOperator union = new UnionAllOperator(new ArrayList<>());
                for (int i = 0; i < united.size(); i++) {
                    union.getVariableMappings().add(new Triple<>(columns.get(i), copies.get(i), united.get(i)));
                }
                union.getInputs().addAll(List.of(new MutableObject<>(rows), branch));
                union.setSourceLocation(join.getSourceLocation());
                rows = union;
                columns = united;
            }
        }
        return Objects.requireNonNull(rows);
    }

    /** Whether the inputs give the same rows each time that they are read. A LIMIT may keep other rows. */
    private static boolean isDeterministic(ILogicalOperator join) throws AlgebricksException {
        for (ILogicalOperator operator : Plans.operators(join)) {
            if (operator instanceof LimitOperator
                    || operator instanceof RunningAggregateOperator
                    || operator instanceof WindowOperator
                    || operator.acceptExpressionTransform(expression -> Expressions.contains(
                            expression.getValue(),
                            call -> !call.getFunctionInfo().isFunctional()))) {
                return false;
            }
        }
        return true;
    }
}
