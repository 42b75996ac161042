package org.asterixjedi.index.plan;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.compiler.rewriter.rulecontrollers.SequentialFixpointRuleController;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractBinaryJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractLogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.DataSourceScanOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.GroupByOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.LeftOuterJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.LimitOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.ProjectOperator;
import org.apache.hyracks.algebricks.core.algebra.util.OperatorManipulationUtil;
import org.apache.hyracks.algebricks.core.algebra.util.OperatorPropertiesUtil;
import org.apache.hyracks.algebricks.core.rewriter.base.AbstractRuleController;
import org.apache.hyracks.algebricks.core.rewriter.base.IAlgebraicRewriteRule;
import org.apache.hyracks.algebricks.rewriter.rules.PushProjectDownRule;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.JoinKeys;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.plan.physical.SignatureJoinPOperator;

/** Walks a plan from the leaves up and offers each lookup, join and top-k that it can improve. */
final class SearchPlanner {
    private interface Handler {
        void handle(Rewrite rewrite) throws AlgebricksException;
    }

    private final IOptimizationContext context;
    private final UseSignatureJoin joins;
    private final Handler handler;

    private SearchPlanner(Mutable<ILogicalOperator> root, IOptimizationContext context, Handler handler) {

        this.context = context;
        this.joins = new UseSignatureJoin(root, context);
        this.handler = handler;
    }

    /** A dry run before AsterixDB's own index rule, which keeps that from claiming the scans first. */
    static void reserveScans(Mutable<ILogicalOperator> root, IOptimizationContext context, IAlgebraicRewriteRule stock)
            throws AlgebricksException {
        new SearchPlanner(root, context, rewrite -> rewrite.reserveAgainst(stock, context)).visit(root);
    }

    static void rewrite(Mutable<ILogicalOperator> root, IOptimizationContext context) throws AlgebricksException {
        Handler apply = rewrite -> {
            rewrite.change().apply();
            OperatorPropertiesUtil.typeOpRec(root, context);
        };
        new SearchPlanner(root, context, apply).visit(root);
        LimitComparedDistances.inPlan(root.getValue());
        // A rewrite drops the projects that it passes. If the physical stage puts one back below a sort, that crashes.
        AbstractRuleController projects = new SequentialFixpointRuleController(false);
        projects.setContext(context);
        projects.rewriteWithRuleCollection(root, List.of(new PushProjectDownRule()));
        List<AbstractLogicalOperator> operators = Plans.operators(root.getValue());
        Collections.reverse(operators);
        for (AbstractLogicalOperator operator : operators) {
            OperatorManipulationUtil.setOperatorMode(operator);
            if (operator.getPhysicalOperator() instanceof SignatureJoinPOperator) {
                operator.setExecutionMode(AbstractLogicalOperator.ExecutionMode.PARTITIONED);
            }
        }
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
            return UseIndex.inLookup(top, pipeline, context);
        }
        if (base instanceof GroupByOperator group) {
            return joins.inSubquery(group);
        }
        if (base instanceof LimitOperator limit) {
            return UseIndexForTopK.below(limit, context);
        }
        if (!(base instanceof AbstractBinaryJoinOperator join) || join.getPhysicalOperator() != null) {
            return Optional.empty();
        }
        List<ILogicalExpression> conjuncts =
                Expressions.conjuncts(join.getCondition().getValue());
        if (!JoinKeys.of(join).isEmpty() && !Hints.insistIn(conjuncts) && !Hints.insistIn(pipeline.conjuncts())) {
            // An equality keeps its hash join, which then computes a distance only where all else holds.
            return Optional.of(new Rewrite(
                    List.of(), () -> join.getCondition().setValue(Expressions.and(Rewrite.cheapFirst(conjuncts)))));
        }
        return join instanceof LeftOuterJoinOperator outer
                ? joins.inOuterJoin(outer)
                : joins.inInnerJoin(top, pipeline);
    }
}
