package org.asterixjedi.index.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.common.utils.Triple;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.ConstantExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.IAlgebricksConstantValue;
import org.apache.hyracks.algebricks.core.algebra.expressions.VariableReferenceExpression;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractBinaryJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractLogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractOperatorWithNestedPlans;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AggregateOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AssignOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.DataSourceScanOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.EmptyTupleSourceOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.GroupByOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.InnerJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.LeftOuterJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.LeftOuterUnnestOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.NestedTupleSourceOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.ProjectOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.SelectOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.SubplanOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.UnionAllOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.UnnestOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.visitors.VariableUtilities;
import org.apache.hyracks.algebricks.core.algebra.plan.ALogicalPlanImpl;
import org.apache.hyracks.algebricks.core.algebra.util.OperatorPropertiesUtil;
import org.apache.hyracks.api.exceptions.SourceLocation;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.algebra.RowList;
import org.jspecify.annotations.Nullable;

/**
 * Turns each subquery that reads a dataset into joins, in place of AsterixDB's rule for that. The engine's rule loses
 * track of variables: with a LIMIT in the subquery it gives empty results, and with a second subquery it fails.
 *
 * <p>A subquery runs once for each outer row, in a nested plan, where there can be no scan and no join. So the outer
 * rows are numbered, each join is taken out of the nested plan, and what remains runs once for each number:
 *
 * <pre>
 * subplan { listify ← limit ← join(c) ← outer row, scan } ← outer rows
 *
 * group by number { listify ← limit ← select(matched) } ← left outer join(c) ← numbered outer rows, scan
 * </pre>
 *
 * No outer row may be lost on the way. So the joins are outer ones, and a row that the subquery would have dropped goes
 * on, with a false <i>guard</i>, such as {@code matched} above. The outer rows are read once, and keep their variables.
 */
public final class SubqueryWorkaround {
    private final IOptimizationContext context;
    private final SourceLocation location;
    private final Set<LogicalVariable> outerVariables;
    private final List<ILogicalExpression> guards;
    /** The operators of the nested plan that are above the one in hand, nearest first. */
    private final Deque<ILogicalOperator> ahead = new ArrayDeque<>();
    /** Those that have been passed and not yet placed, lowest first. */
    private final List<ILogicalOperator> waiting = new ArrayList<>();

    private ILogicalOperator rows;
    /** Null for as long as there is one row for each outer row. */
    private @Nullable LogicalVariable number;
    /** Whether an outer row may have had several rows already when the last join came. */
    private boolean joinedTwice;

    private SubqueryWorkaround(
            ILogicalOperator outerRows,
            List<ILogicalExpression> guards,
            SourceLocation location,
            IOptimizationContext context)
            throws AlgebricksException {
        this.context = context;
        this.location = location;
        this.outerVariables = Plans.liveVariables(outerRows);
        this.guards = new ArrayList<>(guards);
        this.rows = outerRows;
    }

    public static void inPlan(Mutable<ILogicalOperator> root, IOptimizationContext context) throws AlgebricksException {
        flattenBelow(root, Set.of(), context);
        OperatorPropertiesUtil.typeOpRec(root, context);
    }

    private static void flattenBelow(
            Mutable<ILogicalOperator> place, Set<LogicalVariable> usedAbove, IOptimizationContext context)
            throws AlgebricksException {
        ILogicalOperator operator = place.getValue();
        AggregateOperator result = resultOfSubquery(operator);
        if (result != null) {
            place.setValue(
                    new SubqueryWorkaround(Plans.input(operator, 0), List.of(), operator.getSourceLocation(), context)
                            .flatten(result));
        }
        if (place.getValue() instanceof GroupByOperator group) {
            // Otherwise whole records would be carried through the group's sort.
            group.getDecorList()
                    .removeIf(kept -> kept.first == null
                            && Collections.disjoint(Expressions.variables(kept.second.getValue()), usedAbove));
        }
        if (operator instanceof LeftOuterUnnestOperator unnest
                && !Collections.disjoint(
                        Expressions.variables(unnest.getExpressionRef().getValue()), usedAbove)) {
            // Without positions, the engine would put a plain outer join in place of a list that is still needed.
            Plans.positions(unnest, context);
        }
        Set<LogicalVariable> used = new HashSet<>(usedAbove);
        VariableUtilities.getUsedVariables(place.getValue(), used);
        for (Mutable<ILogicalOperator> input : place.getValue().getInputs()) {
            flattenBelow(input, used, context);
        }
    }

    /** The top of the nested plan, if the operator is a subplan with a scan or a join in it. */
    private static @Nullable AggregateOperator resultOfSubquery(ILogicalOperator operator) {
        return operator instanceof SubplanOperator subplan
                        && subplan.getNumberOfRoots() == 1
                        && subplan.allRootsInReverseOrder().get(0).getValue() instanceof AggregateOperator result
                        && needsJoin(result)
                ? result
                : null;
    }

    /** Whether a nested plan has a scan or a join, with which it cannot run where it is. */
    static boolean needsJoin(ILogicalOperator nestedPlan) {
        return Plans.operators(nestedPlan).stream()
                .anyMatch(step -> step instanceof DataSourceScanOperator || step instanceof AbstractBinaryJoinOperator);
    }

    /** The outer rows, each with the variables of the aggregate. */
    private ILogicalOperator flatten(AggregateOperator result) throws AlgebricksException {
        lift(result);
        nestWaiting();
        return rows;
    }

    /** Brings the nested plan up to and with this operator into {@link #rows} and {@link #waiting}. */
    private void lift(ILogicalOperator operator) throws AlgebricksException {
        if (operator instanceof AbstractBinaryJoinOperator join) {
            liftJoin(join);
        } else if (operator instanceof UnionAllOperator union) {
            liftUnion(union);
        } else if (operator.hasInputs()) {
            liftInput(operator, 0);
            AggregateOperator result = resultOfSubquery(operator);
            if (result != null) {
                placeWaiting(operator);
                rows = inner().flatten(result);
            } else if (operator instanceof DataSourceScanOperator) {
                placeWaiting(operator);
                joinAndGuard(Plans.above(new EmptyTupleSourceOperator(), operator), List.of());
            } else {
                waiting.add(operator);
            }
        }
    }

    private void liftInput(ILogicalOperator operator, int input) throws AlgebricksException {
        ahead.push(operator);
        lift(Plans.input(operator, input));
        ahead.pop();
    }

    private void liftJoin(AbstractBinaryJoinOperator join) throws AlgebricksException {
        boolean inner = join instanceof InnerJoinOperator;
        boolean leftDepends = dependsOnOuterRow(Plans.input(join, 0));
        boolean rightDepends = dependsOnOuterRow(Plans.input(join, 1));
        if (inner && !leftDepends && !rightDepends) {
            liftIndependentJoin(join);
            return;
        }
        int first = inner && !leftDepends ? 1 : 0;
        liftInput(join, first);
        placeWaiting(join);
        ILogicalOperator other = Plans.input(join, 1 - first);
        ILogicalExpression condition = join.getCondition().getValue();
        IAlgebricksConstantValue padding = join instanceof LeftOuterJoinOperator outer ? outer.getMissingValue() : null;
        if (first == 0 && rightDepends) {
            List<LogicalVariable> variables = neededAhead(other);
            unpack(listOf(Plans.above(other, select(condition)), variables), variables, padding);
        } else if (padding == null) {
            joinAndGuard(detached(other), Expressions.conjuncts(condition));
        } else {
            join(detached(other), Expressions.conjuncts(condition), padding);
        }
    }

    /** Neither input needs the outer row, so they are joined once, by as much of the condition as is theirs. */
    private void liftIndependentJoin(AbstractBinaryJoinOperator join) throws AlgebricksException {
        Map<Boolean, List<ILogicalExpression>> isOwn = Expressions.conjuncts(
                        join.getCondition().getValue())
                .stream()
                .collect(Collectors.partitioningBy(
                        conjunct -> Collections.disjoint(Expressions.variables(conjunct), outerVariables)));
        List<ILogicalExpression> own = Objects.requireNonNull(isOwn.get(true));
        join.getCondition().setValue(Expressions.and(own));
        ILogicalOperator joined = join;
        for (int side = 0; side < 2; side++) {
            if (own.isEmpty() && !Plans.input(join, side).hasInputs()) {
                joined = Plans.input(join, 1 - side);
            }
        }
        joinAndGuard(detached(joined), Objects.requireNonNull(isOwn.get(false)));
    }

    private void liftUnion(UnionAllOperator union) throws AlgebricksException {
        List<Triple<LogicalVariable, LogicalVariable, LogicalVariable>> columns = union.getVariableMappings();
        ILogicalExpression left = listOf(
                Plans.input(union, 0),
                columns.stream().map(column -> column.first).toList());
        ILogicalExpression right = listOf(
                Plans.input(union, 1),
                columns.stream().map(column -> column.second).toList());
        // A choice between the two lists keeps their items' type, which array_concat would lose.
        LogicalVariable isLeft = context.newVar();
        waiting.add(located(new UnnestOperator(
                isLeft,
                new MutableObject<>(Expressions.itemsOf(Expressions.call(
                        BuiltinFunctions.ORDERED_LIST_CONSTRUCTOR,
                        List.of(ConstantExpression.TRUE, ConstantExpression.FALSE)))))));
        unpack(
                Expressions.call(
                        BuiltinFunctions.SWITCH_CASE, List.of(reference(isLeft), ConstantExpression.TRUE, left, right)),
                columns.stream().map(column -> column.third).toList(),
                null);
    }

    private void joinAndGuard(ILogicalOperator right, List<ILogicalExpression> conjuncts) {
        LogicalVariable matched = context.newVar();
        AssignOperator mark = located(new AssignOperator(matched, new MutableObject<>(ConstantExpression.TRUE)));
        join(Plans.above(right, mark), conjuncts, ConstantExpression.MISSING.getValue());
        guards.add(isPresent(matched));
    }

    private void join(ILogicalOperator right, List<ILogicalExpression> conjuncts, IAlgebricksConstantValue padding) {
        joinedTwice = number != null;
        numberRows();
        List<ILogicalExpression> condition = new ArrayList<>(conjuncts);
        guards.forEach(guard -> condition.add(guard.cloneExpression()));
        rows = located(new LeftOuterJoinOperator(
                new MutableObject<>(Expressions.and(condition)),
                new MutableObject<>(rows),
                new MutableObject<>(right),
                padding));
    }

    private void numberRows() {
        if (number == null) {
            number = context.newVar();
            rows = Plans.numbered(rows, number);
        }
    }

    /** Applies the waiting operators to the rows, for the sake of the operator that follows them. */
    private void placeWaiting(ILogicalOperator next) throws AlgebricksException {
        if (!waiting.stream()
                .allMatch(step -> step instanceof AssignOperator
                        || step instanceof SelectOperator
                        || step instanceof ProjectOperator)) {
            placeAsList(next);
        }
        for (ILogicalOperator step : waiting) {
            if (step instanceof SelectOperator select) {
                LogicalVariable passed = context.newVar();
                rows = Plans.above(rows, located(new AssignOperator(passed, select.getCondition())));
                // The engine fails on a bare variable in a join's condition.
                guards.add(Expressions.call(BuiltinFunctions.EQ, List.of(reference(passed), ConstantExpression.TRUE)));
            } else if (step instanceof AssignOperator) {
                rows = Plans.above(rows, step);
            }
        }
        waiting.clear();
    }

    /** A LIMIT, say, has to see one outer row's rows together. Its output comes back as a list, which is unnested. */
    private void placeAsList(ILogicalOperator next) throws AlgebricksException {
        ahead.push(next);
        List<LogicalVariable> variables = neededAhead(waitingOn(rows));
        RowList list = new RowList(variables, context.newVar());
        waiting.add(located(list.listify()));
        nestWaiting();
        numberRows();
        guards.add(isPresent(unpack(list.reference(), variables, ConstantExpression.MISSING.getValue())));
        rows = Plans.above(rows, waiting.remove(0));
        ahead.pop();
    }

    /** Runs the waiting operators, the last of which is an aggregate, once for each outer row. */
    private void nestWaiting() {
        AbstractOperatorWithNestedPlans nesting = number == null ? new SubplanOperator() : groupByNumber(number);
        ILogicalOperator source = located(new NestedTupleSourceOperator(new MutableObject<>(nesting)));
        if (number != null && joinedTwice) {
            // Always true. It keeps the engine from taking the group for a plain outer join, and dropping it with its
            // guards.
            guards.add(isPresent(number));
        }
        for (ILogicalExpression guard : guards) {
            source = Plans.above(source, select(guard.cloneExpression()));
            OperatorPropertiesUtil.markMovable(source, false);
        }
        nesting.getNestedPlans().add(new ALogicalPlanImpl(new MutableObject<>(waitingOn(source))));
        rows = Plans.above(rows, located(nesting));
        waiting.clear();
        guards.clear();
        number = null;
    }

    private GroupByOperator groupByNumber(LogicalVariable key) {
        GroupByOperator group = new GroupByOperator();
        group.addGbyExpression(context.newVar(), reference(key));
        outerVariables.forEach(variable -> group.addDecorExpression(null, reference(variable)));
        return group;
    }

    private ILogicalOperator waitingOn(ILogicalOperator source) {
        ILogicalOperator top = source;
        for (ILogicalOperator step : waiting) {
            top = Plans.above(top, step);
        }
        return top;
    }

    /** Gives each row a list of the rows of a nested plan, as records of these variables. */
    private ILogicalExpression listOf(ILogicalOperator nestedPlan, List<LogicalVariable> variables)
            throws AlgebricksException {
        RowList list = new RowList(variables, context.newVar());
        rows = inner().flatten(Plans.above(nestedPlan, located(list.listify())));
        return list.reference();
    }

    /** Undoes {@link #listOf}, and returns the variable of the record. With padding, an empty list gives one row. */
    private LogicalVariable unpack(
            ILogicalExpression list, List<LogicalVariable> variables, @Nullable IAlgebricksConstantValue padding)
            throws AlgebricksException {
        LogicalVariable record = context.newVar();
        Mutable<ILogicalExpression> items = new MutableObject<>(Expressions.itemsOf(list));
        waiting.add(located(
                padding == null
                        ? new UnnestOperator(record, items)
                        : new LeftOuterUnnestOperator(record, items, padding)));
        for (int i = 0; i < variables.size(); i++) {
            LogicalVariable copy = context.newVar();
            waiting.add(located(RowList.field(record, i, copy)));
            for (ILogicalOperator user : ahead) {
                VariableUtilities.substituteVariables(user, variables.get(i), copy, null);
            }
        }
        return record;
    }

    /** The subquery's own variables at an operator that those ahead use. */
    private List<LogicalVariable> neededAhead(ILogicalOperator operator) throws AlgebricksException {
        Set<LogicalVariable> used = new HashSet<>();
        for (ILogicalOperator user : ahead) {
            VariableUtilities.getUsedVariables(user, used);
        }
        return Plans.liveVariables(operator).stream()
                .filter(variable -> used.contains(variable) && !outerVariables.contains(variable))
                .toList();
    }

    private boolean dependsOnOuterRow(ILogicalOperator top) throws AlgebricksException {
        Set<LogicalVariable> used = new HashSet<>();
        VariableUtilities.getUsedVariablesInDescendantsAndSelf(top, used);
        return !Collections.disjoint(used, outerVariables);
    }

    /** The same operators, starting from nothing instead of from the outer row. */
    private static ILogicalOperator detached(ILogicalOperator operator) {
        operator.getInputs().replaceAll(input -> new MutableObject<>(detached(input.getValue())));
        return operator instanceof NestedTupleSourceOperator ? new EmptyTupleSourceOperator() : operator;
    }

    /** For a subquery within this one, whose outer rows are this one's rows. */
    private SubqueryWorkaround inner() throws AlgebricksException {
        return new SubqueryWorkaround(rows, guards, location, context);
    }

    private SelectOperator select(ILogicalExpression condition) {
        return located(new SelectOperator(new MutableObject<>(condition)));
    }

    private <T extends AbstractLogicalOperator> T located(T operator) {
        operator.setSourceLocation(location);
        return operator;
    }

    /** The guard on a variable of an outer join's right input. */
    public static ILogicalExpression isPresent(LogicalVariable variable) {
        return Expressions.call(
                BuiltinFunctions.NOT,
                List.of(Expressions.call(BuiltinFunctions.IS_MISSING, List.of(reference(variable)))));
    }

    private static ILogicalExpression reference(LogicalVariable variable) {
        return new VariableReferenceExpression(variable);
    }
}
