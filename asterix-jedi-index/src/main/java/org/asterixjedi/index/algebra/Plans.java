package org.asterixjedi.index.algebra;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.asterix.optimizer.rules.am.AccessMethodJobGenParams;
import org.apache.asterix.optimizer.rules.am.BTreeJobGenParams;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.StatefulFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.VariableReferenceExpression;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractLogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractOperatorWithNestedPlans;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractUnnestNonMapOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AggregateOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AssignOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.GroupByOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.NestedTupleSourceOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.ProjectOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.RunningAggregateOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.SubplanOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.UnnestMapOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.visitors.VariableUtilities;

/** Small questions about logical plans. */
public final class Plans {
    private Plans() {}

    /** An operator and all below it, nested plans included, parents first. */
    public static List<AbstractLogicalOperator> operators(ILogicalOperator root) {
        List<AbstractLogicalOperator> operators = new ArrayList<>(List.of((AbstractLogicalOperator) root));
        for (int i = 0; i < operators.size(); i++) {
            placesBelow(operators.get(i)).forEach(input -> operators.add((AbstractLogicalOperator) input.getValue()));
        }
        return operators;
    }

    /** An operator's inputs, and the tops of its nested plans. */
    public static List<Mutable<ILogicalOperator>> placesBelow(ILogicalOperator operator) {
        List<Mutable<ILogicalOperator>> below = new ArrayList<>(operator.getInputs());
        if (operator instanceof AbstractOperatorWithNestedPlans nesting) {
            nesting.getNestedPlans().forEach(plan -> below.addAll(plan.getRoots()));
        }
        return below;
    }

    /** The variables that a plan uses outside one of its parts. */
    public static Set<LogicalVariable> usedOutside(ILogicalOperator part, ILogicalOperator root)
            throws AlgebricksException {
        Set<ILogicalOperator> inside = Set.copyOf(operators(part));
        Set<LogicalVariable> used = new HashSet<>();
        for (ILogicalOperator operator : operators(root)) {
            if (!inside.contains(operator)) {
                VariableUtilities.getUsedVariables(operator, used);
            }
        }
        return used;
    }

    /** Whether a group's one key is the number that {@link #numbered} has given to each of these rows. */
    public static boolean groupsByRowNumber(GroupByOperator group, ILogicalOperator rows) {
        if (rows instanceof AssignOperator || rows instanceof ProjectOperator) {
            return groupsByRowNumber(group, input(rows, 0));
        }
        return rows instanceof RunningAggregateOperator numbering
                && Expressions.isCallOf(numbering.getExpressions().get(0).getValue(), BuiltinFunctions.CREATE_QUERY_UID)
                && group.getGroupByList().size() == 1
                && group.getGroupByList()
                        .get(0)
                        .second
                        .getValue()
                        .equals(new VariableReferenceExpression(
                                numbering.getVariables().get(0)));
    }

    public static boolean callsJedi(ILogicalOperator root) throws AlgebricksException {
        for (ILogicalOperator operator : operators(root)) {
            // A search holds its condition where the transform does not look.
            if (operator instanceof UnnestMapOperator search && search.getSelectCondition() != null) {
                return true;
            }
            if (operator.acceptExpressionTransform(expression -> Expressions.callsJedi(expression.getValue()))) {
                return true;
            }
        }
        return false;
    }

    public static Set<LogicalVariable> liveVariables(ILogicalOperator operator) throws AlgebricksException {
        Set<LogicalVariable> variables = new LinkedHashSet<>();
        VariableUtilities.getLiveVariables(operator, variables);
        return variables;
    }

    public static ILogicalOperator input(ILogicalOperator operator, int position) {
        return operator.getInputs().get(position).getValue();
    }

    /** Makes {@code input} an operator's only input, and returns the operator. */
    public static <T extends ILogicalOperator> T above(ILogicalOperator input, T operator) {
        operator.getInputs().clear();
        operator.getInputs().add(new MutableObject<>(input));
        return operator;
    }

    /** The same rows, each with a number that no other has in any partition. */
    public static ILogicalOperator numbered(ILogicalOperator rows, LogicalVariable number) {
        ILogicalExpression next = new StatefulFunctionCallExpression(
                BuiltinFunctions.getBuiltinFunctionInfo(BuiltinFunctions.CREATE_QUERY_UID), null);
        return above(rows, new RunningAggregateOperator(number, new MutableObject<>(next)));
    }

    /** The variable with each item's position. The unnest gets one if it has none. */
    public static LogicalVariable positions(AbstractUnnestNonMapOperator unnest, IOptimizationContext context) {
        if (!unnest.hasPositionalVariable()) {
            unnest.setPositionalVariable(context.newVar());
            unnest.setPositionalVariableType(BuiltinType.AINT64);
        }
        return unnest.getPositionalVariable();
    }

    /** AsterixDB's own inference takes a partition's partial aggregate for one row, which is too bold here. */
    public static boolean yieldsAtMostOneRow(ILogicalOperator operator) {
        return switch (operator.getOperatorTag()) {
            case EMPTYTUPLESOURCE -> true;
            case AGGREGATE -> ((AggregateOperator) operator).isGlobal();
            case ASSIGN, SELECT, PROJECT, ORDER -> yieldsAtMostOneRow(input(operator, 0));
            case SUBPLAN -> yieldsAtMostOneRow(input(operator, 0)) && endsInAggregates((SubplanOperator) operator);
            case INNERJOIN, LEFTOUTERJOIN ->
                yieldsAtMostOneRow(input(operator, 0)) && yieldsAtMostOneRow(input(operator, 1));
            case UNNEST_MAP -> isKeyLookup((UnnestMapOperator) operator) && yieldsAtMostOneRow(input(operator, 0));
            default -> false;
        };
    }

    /** Our own searches have their physical operator from the start. */
    private static boolean isKeyLookup(UnnestMapOperator search) {
        AbstractFunctionCallExpression call =
                (AbstractFunctionCallExpression) search.getExpressionRef().getValue();
        if (search.getPhysicalOperator() != null || !Expressions.isCallOf(call, BuiltinFunctions.INDEX_SEARCH)) {
            return false;
        }
        try {
            AccessMethodJobGenParams index = new AccessMethodJobGenParams();
            index.readFromFuncArgs(call.getArguments());
            if (!index.isPrimaryIndex()) {
                return false;
            }
            BTreeJobGenParams range = new BTreeJobGenParams();
            range.readFromFuncArgs(call.getArguments());
            return range.isEqCondition()
                    && range.getLowKeyVarList().size()
                            == search.getScanVariables().size() - 1;
        } catch (AlgebricksException e) {
            throw new IllegalStateException("AsterixDB cannot read its own index search", e);
        }
    }

    /**
     * Call this after moving a subplan. The operators at the bottom of its nested plan find it through the input slot
     * in which it first stood. If a rewrite has put a search into that slot, they would take their rows from the search.
     */
    public static void pointSourcesAt(SubplanOperator subplan) {
        List<Mutable<ILogicalOperator>> pending = new ArrayList<>(subplan.allRootsInReverseOrder());
        for (int i = 0; i < pending.size(); i++) {
            if (pending.get(i).getValue() instanceof NestedTupleSourceOperator source) {
                source.setDataSourceReference(new MutableObject<>(subplan));
            }
            pending.addAll(pending.get(i).getValue().getInputs());
        }
    }

    public static boolean endsInAggregates(SubplanOperator subplan) {
        return subplan.allRootsInReverseOrder().stream().allMatch(root -> root.getValue() instanceof AggregateOperator);
    }
}
