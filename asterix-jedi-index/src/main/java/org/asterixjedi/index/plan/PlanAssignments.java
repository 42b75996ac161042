package org.asterixjedi.index.plan;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.asterix.metadata.declared.DataSourceId;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.expressions.VariableReferenceExpression;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractLogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AggregateOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AssignOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.DataSourceScanOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.InsertDeleteUpsertOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.ProjectOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.UnionAllOperator;
import org.apache.hyracks.algebricks.core.algebra.util.OperatorManipulationUtil;
import org.apache.hyracks.algebricks.core.algebra.util.OperatorPropertiesUtil;
import org.apache.hyracks.algebricks.core.rewriter.base.IAlgebraicRewriteRule;
import org.asterixjedi.index.algebra.Definitions;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.plan.physical.IndexedScan;
import org.asterixjedi.index.plan.physical.MatchPOperator;
import org.asterixjedi.index.plan.physical.RowParts;
import org.asterixjedi.index.runtime.match.MatchOptions;

/** What {@code jedi_assign} needs beyond the plan of any other call: its turn among writers, and an index. */
final class PlanAssignments {
    private PlanAssignments() {}

    /**
     * A statement that writes a dataset which the call reads waits for other such statements. It writes one dataset, and so
     * takes one such lock, after all its others. That cannot deadlock. The engine lets go of it when the statement ends.
     */
    static void takeTurns(Mutable<ILogicalOperator> root, IOptimizationContext context) throws AlgebricksException {
        MetadataProvider provider = (MetadataProvider) context.getMetadataProvider();
        for (ILogicalOperator operator : Plans.operators(root.getValue())) {
            if (operator instanceof InsertDeleteUpsertOperator write
                    && write.getDataSource().getId() instanceof DataSourceId target
                    && calls(write).stream()
                            .flatMap(call -> Plans.operators(call).stream())
                            .anyMatch(below -> below instanceof DataSourceScanOperator scan
                                    && scan.getDataSource().getId().equals(target))) {
                // The engine has no lock of this kind, and no feed has such a name.
                provider.getApplicationContext()
                        .getMetadataLockManager()
                        .acquireActiveEntityWriteLock(
                                provider.getLocks(),
                                target.getDataverseName(),
                                target.getDatasourceName() + "//assign");
            }
        }
    }

    private static List<AbstractLogicalOperator> calls(ILogicalOperator root) {
        return Plans.operators(root).stream()
                .filter(operator -> operator instanceof AggregateOperator aggregate
                        && !aggregate.getExpressions().isEmpty()
                        && Expressions.isCallOf(
                                aggregate.getExpressions().get(0).getValue(), MatchPOperator.AGGREGATE)
                        && MatchPOperator.options(operator).assigns())
                .toList();
    }

    /** Keeps the engine from taking a range of keys for the known rows, where the JSIM index will serve. */
    static void reserveScans(Mutable<ILogicalOperator> root, IOptimizationContext context, IAlgebraicRewriteRule stock)
            throws AlgebricksException {
        rewrites(root, context).forEach(rewrite -> rewrite.reserveAgainst(stock, context));
    }

    static void useIndexes(Mutable<ILogicalOperator> root, IOptimizationContext context) throws AlgebricksException {
        for (Rewrite rewrite : rewrites(root, context)) {
            rewrite.change().apply();
        }
    }

    /** The input is a union of the arrivals and the known rows. If those are a filtered scan with an index, it loses them. */
    private static List<Rewrite> rewrites(Mutable<ILogicalOperator> root, IOptimizationContext context)
            throws AlgebricksException {
        List<Rewrite> rewrites = new ArrayList<>();
        for (AbstractLogicalOperator call : calls(root.getValue())) {
            Pipeline above = Pipeline.below(call.getInputs().get(0));
            if (!(above.base() instanceof UnionAllOperator union)) {
                continue;
            }
            Pipeline known = Pipeline.below(union.getInputs().get(1));
            ScannedDataset dataset = ScannedDataset.of(known.base()).orElse(null);
            if (dataset == null || !known.sideInputs().isEmpty() || !known.isDeterministic()) {
                continue;
            }
            Definitions fromKnown = new Definitions();
            AssignOperator fromArrivals = new AssignOperator(new ArrayList<>(), new ArrayList<>());
            union.getVariableMappings().forEach(mapping -> {
                fromKnown.add(mapping.third, new VariableReferenceExpression(mapping.second));
                fromArrivals.getVariables().add(mapping.third);
                fromArrivals.getExpressions().add(new MutableObject<>(new VariableReferenceExpression(mapping.first)));
            });
            ILogicalExpression row =
                    RowParts.uncast(known.expand(fromKnown.expand(above.expand(MatchPOperator.operand(call, 3)))));
            MatchOptions options = MatchPOperator.options(call);
            // A model's options are not known yet, so any index of words may serve.
            ILogicalExpression document = new RowParts(row, options).documentField();
            Optional<IndexedScan> index =
                    dataset.indexOn(document, options.indexedTree()::equals, options.threshold(), Hints.on(), context);
            if (index.isEmpty() && options.takesModel()) {
                index = dataset.indexOn(document, _ -> true, options.threshold(), Hints.on(), context);
            }
            IndexedScan scan = index.orElse(null);
            if (scan == null || !Expressions.isFunctionOf(row, scan.variables())) {
                continue;
            }
            rewrites.add(new Rewrite(dataset.toReserve(known, false, context), () -> {
                ((MatchPOperator) call.getPhysicalOperator())
                        .readThrough(new MatchPOperator.Known(scan, Expressions.and(known.conjuncts()), row));
                above.baseReference().setValue(Plans.above(Plans.input(union, 0), fromArrivals));
                OperatorPropertiesUtil.typeOpRec(root, context);
                for (AbstractLogicalOperator operator : Lists.reverse(Plans.operators(Plans.input(call, 0)))) {
                    if (operator instanceof AssignOperator || operator instanceof ProjectOperator) {
                        OperatorManipulationUtil.setOperatorMode(operator);
                    }
                }
            }));
        }
        return rewrites;
    }
}
