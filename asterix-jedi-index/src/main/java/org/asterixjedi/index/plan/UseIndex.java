package org.asterixjedi.index.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.IVariableTypeEnvironment;
import org.apache.hyracks.algebricks.core.algebra.expressions.VariableReferenceExpression;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.DataSourceScanOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.LeftOuterJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.visitors.VariableUtilities;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.plan.physical.IndexedScan;
import org.asterixjedi.index.plan.physical.ProbeBound;
import org.asterixjedi.index.plan.physical.SearchOperators;

/**
 * Replaces the scan under a {@link DistanceLimit} by a search of a JSIM index.
 *
 * <pre>
 * lookup   select(limit, rest) ← scan                  search(rest AND limit) ← side inputs
 * inner    join(limit, rest) ← other, steps ← scan     steps ← search(rest AND limit) ← other
 * outer    outer join(limit, rest) ← left, scan        unmatched rows ← outer search(rest AND limit) ← left
 * </pre>
 */
final class UseIndex {
    private final IOptimizationContext context;

    UseIndex(IOptimizationContext context) {
        this.context = context;
    }

    private record Choice(IndexedScan source, ProbeBound bound, List<ILogicalOperator> reserved) {}

    Optional<Rewrite> inLookup(Mutable<ILogicalOperator> top, Pipeline pipeline) throws AlgebricksException {
        List<ILogicalExpression> conjuncts = pipeline.conjuncts();
        Set<LogicalVariable> variables = pipeline.sideVariables();
        return choose(pipeline, conjuncts, variables)
                .map(choice -> new Rewrite(choice.reserved(), () -> {
                    variables.addAll(choice.source().variables());
                    ILogicalOperator search = new SearchOperators(
                                    choice.source(), Rewrite.searchCondition(conjuncts, variables), context)
                            .search(pipeline.sideRows(), choice.bound());
                    top.setValue(pipeline.replayOn(search, variables));
                }));
    }

    /** With an index on both sides, the one with more conditions of its own probes, as it has fewer rows. */
    Optional<Rewrite> inInnerJoin(Mutable<ILogicalOperator> top, Pipeline above) throws AlgebricksException {
        List<Mutable<ILogicalOperator>> inputs = above.base().getInputs();
        List<Pipeline> sides = List.of(Pipeline.below(inputs.get(0)), Pipeline.below(inputs.get(1)));
        int preferred =
                sides.get(0).conjuncts().size() < sides.get(1).conjuncts().size() ? 0 : 1;
        for (int searched : List.of(preferred, 1 - preferred)) {
            // The searched side's steps will run once for each pair, where they ran once for each record.
            if (sides.get(searched).isDeterministic()) {
                Optional<Rewrite> rewrite =
                        inLookup(top, sides.get(searched).joinedWith(inputs.get(1 - searched), above));
                if (rewrite.isPresent()) {
                    return rewrite;
                }
            }
        }
        return Optional.empty();
    }

    Optional<Rewrite> inOuterJoin(Mutable<ILogicalOperator> joinReference, Mutable<ILogicalOperator> root)
            throws AlgebricksException {
        LeftOuterJoinOperator join = (LeftOuterJoinOperator) joinReference.getValue();
        Pipeline right = Pipeline.below(join.getInputs().get(1));
        if (!join.getMissingValue().isMissing()
                || !right.sideInputs().isEmpty()
                || !right.isDeterministic()
                || !join.getCondition().getValue().isFunctional()) {
            return Optional.empty();
        }
        List<ILogicalExpression> conjuncts = right.conjuncts();
        conjuncts.addAll(Expressions.conjuncts(right.expand(join.getCondition().getValue())));
        Set<LogicalVariable> variables = Plans.liveVariables(Plans.input(join, 0));
        return choose(right, conjuncts, variables)
                .map(choice -> new Rewrite(choice.reserved(), () -> {
                    variables.addAll(choice.source().variables());
                    joinReference.setValue(new SearchOperators(
                                    choice.source(), Rewrite.searchCondition(conjuncts, variables), context)
                            .outerSearch(
                                    Plans.input(join, 0), choice.bound(), derivedValues(join, right, root.getValue())));
                }));
    }

    /** The right side's assignments that something outside the join uses. */
    private List<SearchOperators.Derived> derivedValues(
            LeftOuterJoinOperator join, Pipeline right, ILogicalOperator root) throws AlgebricksException {
        Set<LogicalVariable> used = new HashSet<>();
        for (ILogicalOperator operator : Plans.operators(root)) {
            if (!operator.equals(join) && !right.steps().contains(operator)) {
                VariableUtilities.getUsedVariables(operator, used);
            }
        }
        IVariableTypeEnvironment types = context.getOutputTypeEnvironment(Plans.input(join, 1));
        List<SearchOperators.Derived> derived = new ArrayList<>();
        for (LogicalVariable variable : Plans.liveVariables(Plans.input(join, 1))) {
            if (used.contains(variable)
                    && !((DataSourceScanOperator) right.base()).getVariables().contains(variable)) {
                ILogicalExpression expression = right.expand(new VariableReferenceExpression(variable));
                derived.add(new SearchOperators.Derived(variable, expression, types.getVarType(variable)));
            }
        }
        return derived;
    }

    private Optional<Choice> choose(
            Pipeline pipeline, List<ILogicalExpression> conjuncts, Set<LogicalVariable> probeVariables)
            throws AlgebricksException {
        Optional<ScannedDataset> dataset =
                ScannedDataset.of(pipeline.base()).filter(scanned -> !scanned.isPinnedByKey(conjuncts));
        if (dataset.isEmpty()) {
            return Optional.empty();
        }
        for (DistanceLimit.Probe probe : DistanceLimit.probes(conjuncts, probeVariables)) {
            Optional<IndexedScan> source =
                    dataset.get().indexOn(probe.document(), probe.bound().options(), probe.hint(), context);
            if (source.isPresent()) {
                return Optional.of(new Choice(
                        source.get(),
                        probe.bound(),
                        dataset.get().toReserve(pipeline, probe.hint().insists(), context)));
            }
        }
        return Optional.empty();
    }
}
