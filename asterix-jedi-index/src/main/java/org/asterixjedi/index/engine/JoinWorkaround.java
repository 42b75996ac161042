package org.asterixjedi.index.engine;

import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.IPhysicalOperator;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.BroadcastExpressionAnnotation;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractBinaryJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractLogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.LeftOuterJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.physical.AbstractJoinPOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.physical.HybridHashJoinPOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.physical.NestedLoopJoinPOperator;
import org.apache.hyracks.algebricks.core.rewriter.base.IAlgebraicRewriteRule;
import org.apache.hyracks.algebricks.core.rewriter.base.PhysicalOptimizationConfig;
import org.asterixjedi.index.algebra.JoinKeys;
import org.asterixjedi.index.algebra.Plans;
import org.jspecify.annotations.Nullable;

/**
 * Goes over the joins for which AsterixDB has chosen a nested loop. It does so whenever a condition is left beside the
 * equalities, as a distance is in {@code LEFT JOIN … ON a.k = b.k AND jedi_within(…)}, though its hash join evaluates
 * the whole condition on each pair. Those become hash joins, and the others a {@link BroadcastJoinPOperator}.
 */
public final class JoinWorkaround {
    private JoinWorkaround() {}

    public static void inPlan(Mutable<ILogicalOperator> root, IOptimizationContext context) throws AlgebricksException {
        for (AbstractLogicalOperator operator : Plans.operators(root.getValue())) {
            if (operator instanceof AbstractBinaryJoinOperator join
                    && join.getPhysicalOperator().getClass() == NestedLoopJoinPOperator.class) {
                JoinKeys keys = JoinKeys.of(join);
                join.setPhysicalOperator(
                        keys.isEmpty()
                                ? new BroadcastJoinPOperator(join.getJoinKind())
                                : hashJoin(join, keys, context));
            }
        }
    }

    /**
     * The engine's rule that computes equal parts of a plan once, but for statements of ours with an outer join. A scan
     * that both its inputs share makes the left one's variables optional, after records have been laid out without that.
     */
    public static IAlgebraicRewriteRule unlessOuterJoin(IAlgebraicRewriteRule shareInputs) {
        return new IAlgebraicRewriteRule() {
            private @Nullable Boolean applies;

            @Override
            public boolean rewritePre(Mutable<ILogicalOperator> place, IOptimizationContext context)
                    throws AlgebricksException {
                if (applies == null) {
                    applies = !Plans.callsJedi(place.getValue())
                            || Plans.operators(place.getValue()).stream()
                                    .noneMatch(LeftOuterJoinOperator.class::isInstance);
                }
                return applies && shareInputs.rewritePre(place, context);
            }

            @Override
            public boolean rewritePost(Mutable<ILogicalOperator> place, IOptimizationContext context)
                    throws AlgebricksException {
                return Boolean.TRUE.equals(applies) && shareInputs.rewritePost(place, context);
            }
        };
    }

    private static IPhysicalOperator hashJoin(
            AbstractBinaryJoinOperator join, JoinKeys keys, IOptimizationContext context) {
        boolean broadcast = keys.equalities().stream()
                .map(equality ->
                        ((AbstractFunctionCallExpression) equality).getAnnotation(BroadcastExpressionAnnotation.class))
                .anyMatch(hint ->
                        hint != null && hint.getBroadcastSide() == BroadcastExpressionAnnotation.BroadcastSide.RIGHT);
        PhysicalOptimizationConfig sizes = context.getPhysicalOptimizationConfig();
        return new HybridHashJoinPOperator(
                join.getJoinKind(),
                broadcast
                        ? AbstractJoinPOperator.JoinPartitioningType.BROADCAST
                        : AbstractJoinPOperator.JoinPartitioningType.PAIRWISE,
                keys.left(),
                keys.right(),
                sizes.getMaxFramesForJoinLeftInput(),
                sizes.getMaxRecordsPerFrame(),
                sizes.getFudgeFactor());
    }
}
