package org.asterixjedi.index.plan;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.ConstantExpression;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractBinaryJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.DataSourceScanOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.InnerJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.LeftOuterJoinOperator;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.plan.physical.TransientJoinPOperator;
import org.asterixjedi.internal.function.TreeArgument;

/**
 * Makes a join on a {@link DistanceLimit} index one of its inputs as it runs, where no stored index serves. The limit
 * must follow from the other input's row alone, and an outer join indexes its right input.
 */
final class UseTransientIndex {
    private UseTransientIndex() {}

    /** Indexes the right input, unless only the left one looks small. */
    static Optional<Rewrite> inInnerJoin(Mutable<ILogicalOperator> top, Pipeline above) throws AlgebricksException {
        List<Mutable<ILogicalOperator>> inputs = above.base().getInputs();
        int preferred = readsWholeDataset(inputs.get(1)) && !readsWholeDataset(inputs.get(0)) ? 0 : 1;
        for (int indexed : List.of(preferred, 1 - preferred)) {
            Pipeline pipeline = Pipeline.at(inputs.get(indexed)).joinedWith(inputs.get(1 - indexed), above);
            List<ILogicalExpression> conjuncts = pipeline.conjuncts();
            Set<LogicalVariable> variables = pipeline.sideVariables();
            Set<LogicalVariable> indexedVariables = Plans.liveVariables(pipeline.base());
            Optional<DistanceLimit.Probe> probe = choose(conjuncts, variables, indexedVariables);
            if (probe.isPresent()) {
                return Optional.of(new Rewrite(List.of(), () -> {
                    variables.addAll(indexedVariables);
                    InnerJoinOperator join = new InnerJoinOperator(
                            new MutableObject<>(ConstantExpression.TRUE),
                            new MutableObject<>(pipeline.sideRows()),
                            pipeline.baseReference());
                    join.setSourceLocation(above.base().getSourceLocation());
                    install(join, probe.get(), Rewrite.searchCondition(conjuncts, variables));
                    top.setValue(pipeline.replayOn(join, variables));
                }));
            }
        }
        return Optional.empty();
    }

    static Optional<Rewrite> inOuterJoin(LeftOuterJoinOperator join) throws AlgebricksException {
        List<ILogicalExpression> conjuncts =
                Expressions.conjuncts(join.getCondition().getValue());
        if (!join.getCondition().getValue().isFunctional()) {
            return Optional.empty();
        }
        Set<LogicalVariable> variables = Plans.liveVariables(join);
        return choose(conjuncts, Plans.liveVariables(Plans.input(join, 0)), Plans.liveVariables(Plans.input(join, 1)))
                .map(probe -> new Rewrite(
                        List.of(), () -> install(join, probe, Rewrite.searchCondition(conjuncts, variables))));
    }

    private static Optional<DistanceLimit.Probe> choose(
            List<ILogicalExpression> conjuncts,
            Set<LogicalVariable> probeVariables,
            Set<LogicalVariable> indexedVariables) {
        return DistanceLimit.probes(conjuncts, probeVariables).stream()
                .filter(probe -> !probe.hint().skipsAll()
                        && !TreeArgument.isConstant(probe.bound().query())
                        && !TreeArgument.isConstant(probe.document())
                        && Expressions.isFunctionOf(probe.document(), indexedVariables))
                .findFirst();
    }

    private static void install(
            AbstractBinaryJoinOperator join, DistanceLimit.Probe probe, ILogicalExpression condition) {
        TransientJoinPOperator.install(join, probe.bound(), probe.document(), condition);
    }

    private static boolean readsWholeDataset(Mutable<ILogicalOperator> input) {
        return Pipeline.below(input).base() instanceof DataSourceScanOperator;
    }
}
