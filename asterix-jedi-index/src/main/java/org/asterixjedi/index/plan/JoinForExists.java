package org.asterixjedi.index.plan;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.asterix.om.base.AInt64;
import org.apache.asterix.om.constants.AsterixConstantValue;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.ConstantExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.VariableReferenceExpression;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractLogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AggregateOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.GroupByOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.InnerJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.LeftOuterJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.NestedTupleSourceOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.RunningAggregateOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.SelectOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.visitors.VariableUtilities;
import org.apache.hyracks.algebricks.core.algebra.util.OperatorPropertiesUtil;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.JoinKeys;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.engine.SubqueryWorkaround;

/**
 * Under {@code WHERE EXISTS} or SOME, a row without a partner is dropped anyway. So the outer join that {@link
 * SubqueryWorkaround} has made may be an inner one, which can search either side, and the row's primary key may stand for its
 * number.
 */
final class JoinForExists {
    private JoinForExists() {}

    static void inPlan(Mutable<ILogicalOperator> root, IOptimizationContext context) throws AlgebricksException {
        for (ILogicalOperator operator : Plans.operators(root.getValue())) {
            if (operator instanceof SelectOperator) {
                rewrite(Pipeline.below(new MutableObject<>(operator)), root.getValue(), context);
            }
        }
        OperatorPropertiesUtil.typeOpRec(root, context);
    }

    private static void rewrite(Pipeline filters, ILogicalOperator root, IOptimizationContext context)
            throws AlgebricksException {
        if (!(filters.base() instanceof GroupByOperator group)
                || !(Plans.input(group, 0) instanceof LeftOuterJoinOperator outer)
                || !(Plans.input(outer, 0) instanceof RunningAggregateOperator numbering)
                || !Plans.groupsByRowNumber(group, numbering)
                || Expressions.conjuncts(outer.getCondition().getValue()).stream()
                        .noneMatch(RegroupJoins::isLimit)
                || !JoinKeys.of(outer).isEmpty()
                || !needsAMatch(filters, group, Plans.liveVariables(Plans.input(outer, 1)))) {
            return;
        }
        Pipeline rows = Pipeline.below(numbering.getInputs().get(0));
        ScannedDataset dataset = ScannedDataset.of(rows.base()).orElse(null);
        List<LogicalVariable> key = dataset == null
                ? List.of()
                : dataset.source().getPrimaryKeyVariables(dataset.scan().getVariables());
        Set<LogicalVariable> nested = new HashSet<>();
        VariableUtilities.getUsedVariablesInDescendantsAndSelf(
                group.allRootsInReverseOrder().get(0).getValue(), nested);
        if (key.isEmpty()
                || !rows.sideInputs().isEmpty()
                || !Plans.liveVariables(numbering).containsAll(key)
                || nested.containsAll(numbering.getVariables())) {
            return;
        }
        InnerJoinOperator inner = new InnerJoinOperator(
                outer.getCondition(),
                numbering.getInputs().get(0),
                outer.getInputs().get(1));
        inner.setSourceLocation(outer.getSourceLocation());
        Plans.above(inner, group);
        group.getGroupByList().clear();
        List<AbstractLogicalOperator> others = Plans.operators(root);
        others.removeAll(Plans.operators(group));
        for (LogicalVariable field : key) {
            // A variable cannot be both a key and carried along, so those above now use the key.
            LogicalVariable grouped = context.newVar();
            group.addGbyExpression(grouped, new VariableReferenceExpression(field));
            group.getDecorList()
                    .removeIf(kept -> kept.first == null
                            && Expressions.variables(kept.second.getValue()).contains(field));
            for (ILogicalOperator other : others) {
                VariableUtilities.substituteVariables(other, field, grouped, null);
            }
        }
    }

    /** Whether the filters keep only the groups in which a row has passed the guard on the join's right input. */
    private static boolean needsAMatch(Pipeline filters, GroupByOperator group, Set<LogicalVariable> right) {
        List<Mutable<ILogicalOperator>> roots = group.allRootsInReverseOrder();
        if (roots.size() != 1
                || !(roots.get(0).getValue() instanceof AggregateOperator aggregate)
                || aggregate.getVariables().size() != 1) {
            return false;
        }
        Pipeline nested = Pipeline.below(aggregate.getInputs().get(0));
        ILogicalExpression answer =
                new VariableReferenceExpression(aggregate.getVariables().get(0));
        ILogicalExpression function = aggregate.getExpressions().get(0).getValue();
        ILogicalExpression zero = new ConstantExpression(new AsterixConstantValue(new AInt64(0)));
        boolean counts = Expressions.isCallOf(function, BuiltinFunctions.COUNT)
                || Expressions.isCallOf(function, BuiltinFunctions.SQL_COUNT);
        return nested.base() instanceof NestedTupleSourceOperator
                && right.stream().map(SubqueryWorkaround::isPresent).anyMatch(nested.conjuncts()::contains)
                && (counts
                        ? filters.conjuncts().contains(Expressions.call(BuiltinFunctions.NEQ, List.of(answer, zero)))
                        : Expressions.isCallOf(function, BuiltinFunctions.NON_EMPTY_STREAM)
                                && filters.conjuncts().contains(answer));
    }
}
