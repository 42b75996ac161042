package org.asterixjedi.index.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.ConstantExpression;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractBinaryJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AggregateOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AssignOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.GroupByOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.InnerJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.LeftOuterJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.ProjectOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.SelectOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.SubplanOperator;
import org.apache.hyracks.algebricks.core.algebra.util.OperatorPropertiesUtil;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.JoinKeys;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.internal.function.TreeArgument;

/** Turns joins that hide a similarity join into plain ones, before {@link SearchPlanner} looks at them. */
final class RegroupJoins {
    private final Mutable<ILogicalOperator> root;
    private final IOptimizationContext context;

    private RegroupJoins(Mutable<ILogicalOperator> root, IOptimizationContext context) {
        this.root = root;
        this.context = context;
    }

    static void inPlan(Mutable<ILogicalOperator> root, IOptimizationContext context) throws AlgebricksException {
        dropProjects(root, false);
        new RegroupJoins(root, context).visit(root);
        OperatorPropertiesUtil.typeOpRec(root, context);
    }

    /** Those below a join or a group hide the variables of its scans. The physical stage puts them back. */
    private static void dropProjects(Mutable<ILogicalOperator> place, boolean below) {
        while (below && place.getValue() instanceof ProjectOperator project) {
            place.setValue(Plans.input(project, 0));
        }
        ILogicalOperator operator = place.getValue();
        if (operator instanceof SubplanOperator subplan) {
            Plans.pointSourcesAt(subplan);
        }
        operator.getInputs()
                .forEach(input -> dropProjects(
                        input,
                        below
                                || operator instanceof AbstractBinaryJoinOperator
                                || operator instanceof GroupByOperator));
    }

    private void visit(Mutable<ILogicalOperator> place) throws AlgebricksException {
        if (place.getValue() instanceof SelectOperator) {

            unnestItems(Pipeline.below(place));
        } else if (place.getValue() instanceof InnerJoinOperator join) {
            splitProduct(join);
        } else if (place.getValue() instanceof LeftOuterJoinOperator join) {
            moveValuesLeft(join);
        }
        for (Mutable<ILogicalOperator> input : place.getValue().getInputs()) {
            visit(input);
        }
    }

    /**
     * {@code FROM A a, C c, B b} with a near b and b near c: the product of A and C gives way to two joins.
     *
     * <pre>
     * join(a~b, b~c) ← (A × C), B        join(b~c) ← C, (join(a~b) ← A, B)
     * </pre>
     */
    private void splitProduct(InnerJoinOperator join) throws AlgebricksException {
        List<ILogicalExpression> conjuncts =
                Expressions.conjuncts(join.getCondition().getValue());
        for (int side = 0; side < 4; side++) {
            if (!(Plans.input(join, side / 2) instanceof InnerJoinOperator product)
                    || !product.getCondition().getValue().equals(ConstantExpression.TRUE)
                    || product.getInputs().stream().anyMatch(input -> Plans.yieldsAtMostOneRow(input.getValue()))) {
                continue;
            }
            Set<LogicalVariable> factor = Plans.liveVariables(Plans.input(product, side % 2));
            Set<LogicalVariable> other = Plans.liveVariables(Plans.input(join, 1 - side / 2));
            Set<LogicalVariable> both = new HashSet<>(factor);
            both.addAll(other);
            List<ILogicalExpression> first = conjuncts.stream()
                    .filter(conjunct -> Expressions.isFunctionOf(conjunct, both))
                    .toList();
            if (first.stream().anyMatch(RegroupJoins::isLimit)) {
                ILogicalOperator postponed = Plans.input(product, 1 - side % 2);
                product.getInputs().set(1 - side % 2, new MutableObject<>(Plans.input(join, 1 - side / 2)));
                product.getCondition().setValue(Expressions.and(first));
                join.getInputs().set(1 - side / 2, new MutableObject<>(postponed));
                join.getCondition()
                        .setValue(Expressions.and(conjuncts.stream()
                                .filter(conjunct -> !first.contains(conjunct))
                                .toList()));
                return;
            }
        }
    }

    /** A threshold from a subquery arrives as one row that is joined to the right input. It belongs with the left. */
    private void moveValuesLeft(LeftOuterJoinOperator join) throws AlgebricksException {
        Mutable<ILogicalOperator> place = join.getInputs().get(1);
        while (place.getValue() instanceof AssignOperator assign
                && assign.getExpressions().stream().allMatch(value -> TreeArgument.isConstant(value.getValue()))) {
            place = assign.getInputs().get(0);
        }
        if (Expressions.conjuncts(join.getCondition().getValue()).stream().noneMatch(RegroupJoins::isLimit)
                || !(place.getValue() instanceof InnerJoinOperator product)
                || !product.getCondition().getValue().equals(ConstantExpression.TRUE)) {
            return;
        }
        for (int side = 0; side < 2; side++) {
            ILogicalOperator values = Plans.input(product, side);
            if (yieldsOneRow(values)
                    && Collections.disjoint(Plans.usedOutside(join, root.getValue()), Plans.liveVariables(values))) {
                place.setValue(Plans.input(product, 1 - side));
                product.getInputs().set(0, join.getInputs().get(0));
                product.getInputs().set(1, new MutableObject<>(values));
                join.getInputs().set(0, new MutableObject<>(product));
                moveValuesLeft(join);
                return;
            }
        }
    }

    /**
     * {@code SOME i IN a.items SATISFIES jedi_within(i, b.doc, 1)} above a product: each item becomes a row, and a pair
     * is kept for the first item that satisfies the condition.
     */
    private void unnestItems(Pipeline filters) throws AlgebricksException {
        if (!(filters.base() instanceof InnerJoinOperator join)
                || !JoinKeys.of(join).isEmpty()
                || Expressions.conjuncts(join.getCondition().getValue()).stream()
                        .anyMatch(RegroupJoins::isLimit)) {
            return;
        }
        for (ILogicalExpression conjunct : filters.conjuncts()) {
            AnyItemCall.Parts any = AnyItemCall.partsOf(conjunct).orElse(null);
            for (int side = 0;
                    side < 2 && any != null && Expressions.isFunctionOf(conjunct, Plans.liveVariables(join));
                    side++) {
                Mutable<ILogicalOperator> input = join.getInputs().get(side);
                Set<LogicalVariable> known = Plans.liveVariables(input.getValue());
                LogicalVariable item = context.newVar();
                known.add(item);
                List<ILogicalExpression> conditions = new ArrayList<>(Expressions.conjuncts(any.conditionOn(item)));
                if (Expressions.isFunctionOf(any.list(), known)
                        && conditions.stream()
                                .anyMatch(condition ->
                                        isLimit(condition) && !Expressions.isFunctionOf(condition, known))) {
                    LogicalVariable position = context.newVar();
                    join.getInputs()
                            .set(side, new MutableObject<>(Plans.above(input.getValue(), any.unnest(item, position))));
                    conditions.add(any.isFirstAt(position));
                    conditions.addAll(Expressions.conjuncts(join.getCondition().getValue()));
                    join.getCondition().setValue(Expressions.and(conditions));
                    return;
                }
            }
        }
    }

    private static boolean yieldsOneRow(ILogicalOperator operator) {
        return operator instanceof AggregateOperator aggregate
                ? aggregate.isGlobal()
                : (operator instanceof AssignOperator || operator instanceof ProjectOperator)
                        && yieldsOneRow(Plans.input(operator, 0));
    }

    static boolean isLimit(ILogicalExpression condition) {
        return DistanceLimit.of(condition)
                .filter(limit -> !limit.hints().skipsAll())
                .isPresent();
    }
}
