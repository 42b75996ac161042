package org.asterixjedi.index.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.ConstantExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.IAlgebricksConstantValue;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractBinaryJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AssignOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.DataSourceScanOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.EmptyTupleSourceOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.InnerJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.LeftOuterJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.ProjectOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.SelectOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.SubplanOperator;
import org.asterixjedi.index.algebra.Definitions;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.Plans;
import org.jspecify.annotations.Nullable;

/**
 * A run of selects and assigns above a base operator, which is the form that any wording of a WHERE clause takes. The
 * run reaches through joins with a single row, since that is how the value of a subquery arrives.
 */
final class Pipeline {
    /** An input that every row of the base is paired with. {@code padding} is null unless the join was outer. */
    record SideInput(
            Mutable<ILogicalOperator> rows, @Nullable IAlgebricksConstantValue padding) {}

    /** Selects, assigns and subplans that add a value to each row, lowest first. */
    private final List<ILogicalOperator> steps = new ArrayList<>();

    private final List<SideInput> sideInputs = new ArrayList<>();
    private final Mutable<ILogicalOperator> base;

    private Pipeline(Mutable<ILogicalOperator> base) {
        this.base = base;
    }

    static Pipeline below(Mutable<ILogicalOperator> top) {
        ILogicalOperator operator = top.getValue();
        if (operator instanceof AssignOperator
                || (operator instanceof SelectOperator select && select.getRetainMissingAsValue() == null)) {
            return below(operator.getInputs().get(0)).then(operator);
        }
        if (operator instanceof SubplanOperator subplan && Plans.endsInAggregates(subplan)) {
            Optional<AssignOperator> quantifier = PlainConditions.ofQuantifier(subplan);
            return below(operator.getInputs().get(0)).then(quantifier.isPresent() ? quantifier.get() : subplan);
        }
        if (operator instanceof ProjectOperator) {
            return below(operator.getInputs().get(0));
        }
        if (operator instanceof AbstractBinaryJoinOperator join) {
            return throughJoin(join).orElseGet(() -> new Pipeline(top));
        }
        Pipeline pipeline = new Pipeline(top);
        if (operator instanceof DataSourceScanOperator
                && !(Plans.input(operator, 0) instanceof EmptyTupleSourceOperator)) {
            Pipeline under = below(operator.getInputs().get(0));
            if (under.base() instanceof EmptyTupleSourceOperator
                    && under.sideInputs.isEmpty()
                    && under.isDeterministic()) {
                pipeline.steps.addAll(under.steps);
            } else {
                pipeline.sideInputs.add(new SideInput(operator.getInputs().get(0), null));
            }
        }
        return pipeline;
    }

    private static Optional<Pipeline> throughJoin(AbstractBinaryJoinOperator join) {
        if (join.getPhysicalOperator() != null) {
            return Optional.empty();
        }
        for (int list = 0; list < 2; list++) {
            Optional<ILogicalExpression> membership = PlainConditions.ofListJoin(join, list);
            if (membership.isPresent()) {
                return Optional.of(below(join.getInputs().get(1 - list)).thenSelect(membership.get()));
            }
        }
        ILogicalExpression condition = join.getCondition().getValue();
        IAlgebricksConstantValue padding = null;
        int single = Plans.yieldsAtMostOneRow(Plans.input(join, 1)) ? 1 : 0;
        if (join instanceof LeftOuterJoinOperator outer) {
            if (single == 0 || !condition.equals(ConstantExpression.TRUE)) {
                return Optional.empty();
            }
            padding = outer.getMissingValue();
        } else if (!Plans.yieldsAtMostOneRow(Plans.input(join, single))) {
            return Optional.empty();
        }
        Pipeline pipeline = below(join.getInputs().get(1 - single));
        pipeline.sideInputs.add(new SideInput(join.getInputs().get(single), padding));
        return Optional.of(pipeline.thenSelect(condition));
    }

    private Pipeline then(ILogicalOperator step) {
        steps.add(step);
        return this;
    }

    private Pipeline thenSelect(ILogicalExpression condition) {
        // Under AND, so that a join's NOT MISSING does not narrow types the way that a select's does.
        ILogicalExpression conjunction =
                Expressions.call(BuiltinFunctions.AND, List.of(condition, ConstantExpression.TRUE));
        return condition.equals(ConstantExpression.TRUE)
                ? this
                : then(new SelectOperator(new MutableObject<>(conjunction)));
    }

    /** This pipeline as one input of an inner join, followed by the join's condition and the pipeline above it. */
    Pipeline joinedWith(Mutable<ILogicalOperator> otherInput, Pipeline above) {
        Pipeline joined = new Pipeline(base);
        joined.sideInputs.add(new SideInput(otherInput, null));
        joined.sideInputs.addAll(sideInputs);
        joined.sideInputs.addAll(above.sideInputs);
        joined.steps.addAll(steps);
        joined.thenSelect(
                ((AbstractBinaryJoinOperator) above.base()).getCondition().getValue());
        joined.steps.addAll(above.steps);
        return joined;
    }

    /** A pipeline with no steps, over anything. */
    static Pipeline at(Mutable<ILogicalOperator> base) {
        return new Pipeline(base);
    }

    ILogicalOperator base() {
        return base.getValue();
    }

    Mutable<ILogicalOperator> baseReference() {
        return base;
    }

    List<ILogicalOperator> steps() {
        return steps;
    }

    List<SideInput> sideInputs() {
        return sideInputs;
    }

    /** False for any subplan, which is not looked into. */
    boolean isDeterministic() {
        return steps.stream()
                .allMatch(step -> step instanceof AssignOperator assign
                        ? assign.getExpressions().stream()
                                .allMatch(expression -> expression.getValue().isFunctional())
                        : step instanceof SelectOperator select
                                && select.getCondition().getValue().isFunctional());
    }

    ILogicalExpression expand(ILogicalExpression expression) {
        Definitions definitions = new Definitions();
        for (ILogicalOperator step : steps) {
            if (step instanceof AssignOperator assign) {
                definitions.add(assign);
            }
        }
        return definitions.expand(expression);
    }

    /** The conjuncts of all selects, expanded. */
    List<ILogicalExpression> conjuncts() {
        List<ILogicalExpression> conjuncts = new ArrayList<>();
        for (ILogicalOperator step : steps) {
            if (step instanceof SelectOperator select) {
                conjuncts.addAll(
                        Expressions.conjuncts(expand(select.getCondition().getValue())));
            }
        }
        return conjuncts;
    }

    Set<LogicalVariable> sideVariables() throws AlgebricksException {
        Set<LogicalVariable> variables = new HashSet<>();
        for (SideInput side : sideInputs) {
            variables.addAll(Plans.liveVariables(side.rows().getValue()));
        }
        return variables;
    }

    /** The product of the side inputs, or null if there are none. */
    @Nullable
    ILogicalOperator sideRows() {
        ILogicalOperator product = null;
        for (SideInput side : sideInputs) {
            Mutable<ILogicalExpression> always = new MutableObject<>(ConstantExpression.TRUE);
            Mutable<ILogicalOperator> left =
                    new MutableObject<>(product == null ? new EmptyTupleSourceOperator() : product);
            Mutable<ILogicalOperator> right = new MutableObject<>(side.rows().getValue());
            if (side.padding() != null) {
                product = new LeftOuterJoinOperator(always, left, right, side.padding());
            } else {
                product = product == null ? right.getValue() : new InnerJoinOperator(always, left, right);
            }
        }
        return product;
    }

    /** Repeats the steps above a new source, which has applied every conjunct that is a function of its variables. */
    ILogicalOperator replayOn(ILogicalOperator source, Set<LogicalVariable> sourceVariables) {
        ILogicalOperator top = source;
        for (ILogicalOperator step : steps) {
            if (step instanceof SelectOperator select && !narrowsTypes(select)) {
                List<ILogicalExpression> rest = Expressions.conjuncts(
                                select.getCondition().getValue())
                        .stream()
                        .filter(conjunct -> !Expressions.isFunctionOf(expand(conjunct), sourceVariables))
                        .toList();
                if (rest.isEmpty()) {
                    continue;
                }
                select.getCondition().setValue(Expressions.and(rest));
            }
            top = Plans.above(top, step);
            if (step instanceof SubplanOperator subplan) {
                Plans.pointSourcesAt(subplan);
            }
        }
        return top;
    }

    /** Above a select of NOT MISSING or NOT NULL a variable has another type, which casts may have recorded. */
    private static boolean narrowsTypes(SelectOperator select) {
        ILogicalExpression condition = select.getCondition().getValue();
        return Expressions.isCallOf(condition, BuiltinFunctions.NOT)
                && (Expressions.isCallOf(Expressions.argument(condition, 0), BuiltinFunctions.IS_MISSING)
                        || Expressions.isCallOf(Expressions.argument(condition, 0), BuiltinFunctions.IS_NULL));
    }
}
