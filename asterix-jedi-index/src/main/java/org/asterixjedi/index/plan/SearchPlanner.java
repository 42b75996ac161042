package org.asterixjedi.index.plan;

import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractBinaryJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.DataSourceScanOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.LeftOuterJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.LimitOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.ProjectOperator;
import org.asterixjedi.index.algebra.Expressions;

/** Walks a plan from the leaves up and offers each lookup, join and top-k that it can improve. */
final class SearchPlanner {
    interface Handler {
        void handle(Rewrite rewrite) throws AlgebricksException;
    }

    private final Mutable<ILogicalOperator> root;
    private final IOptimizationContext context;
    private final UseIndex useIndex;
    private final Handler handler;

    private SearchPlanner(Mutable<ILogicalOperator> root, IOptimizationContext context, Handler handler) {
        this.root = root;
        this.context = context;
        this.useIndex = new UseIndex(context);
        this.handler = handler;
    }

    static void offerRewrites(Mutable<ILogicalOperator> root, IOptimizationContext context, Handler handler)
            throws AlgebricksException {
        new SearchPlanner(root, context, handler).visit(root);
    }

    private void visit(Mutable<ILogicalOperator> top) throws AlgebricksException {
        if (top.getValue() instanceof ProjectOperator project) {
            visit(project.getInputs().get(0));
            return;
        }
        Pipeline pipeline = Pipeline.below(top);
        for (Pipeline.SideInput side : pipeline.sideInputs()) {
            visit(side.rows());
        }
        if (!(pipeline.base() instanceof DataSourceScanOperator)) {
            for (Mutable<ILogicalOperator> input : pipeline.base().getInputs()) {
                visit(input);
            }
        }
        Optional<Rewrite> rewrite = match(top, pipeline);
        if (rewrite.isPresent()) {
            handler.handle(rewrite.get());
        }
    }

    private Optional<Rewrite> match(Mutable<ILogicalOperator> top, Pipeline pipeline) throws AlgebricksException {
        ILogicalOperator base = pipeline.base();
        if (base instanceof DataSourceScanOperator) {
            return useIndex.inLookup(top, pipeline);
        }
        if (base instanceof LimitOperator limit) {
            return UseIndexForTopK.below(limit, context);
        }
        if (!(base instanceof AbstractBinaryJoinOperator join)
                || join.getPhysicalOperator() != null
                || isOnPrimaryKey(join)) {
            return Optional.empty();
        }
        if (join instanceof LeftOuterJoinOperator outer) {
            Optional<Rewrite> indexed = useIndex.inOuterJoin(pipeline.baseReference(), root);
            return indexed.isPresent() ? indexed : UseTransientIndex.inOuterJoin(outer);
        }
        Optional<Rewrite> indexed = useIndex.inInnerJoin(top, pipeline);
        return indexed.isPresent() ? indexed : UseTransientIndex.inInnerJoin(top, pipeline);
    }

    /** A row then has at most one partner, which a hash join finds faster. */
    private static boolean isOnPrimaryKey(AbstractBinaryJoinOperator join) {
        List<ILogicalExpression> conjuncts =
                Expressions.conjuncts(join.getCondition().getValue());
        return join.getInputs().stream()
                .flatMap(input -> ScannedDataset.of(Pipeline.below(input).base()).stream())
                .anyMatch(dataset -> dataset.isPinnedByKey(conjuncts));
    }
}
