package org.asterixjedi.index.plan;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.asterix.common.dataflow.ICcApplicationContext;
import org.apache.asterix.compiler.provider.DefaultRuleSetFactory;
import org.apache.asterix.compiler.provider.IRuleSetFactory;
import org.apache.asterix.optimizer.rules.AsterixIntroduceGroupByCombinerRule;
import org.apache.asterix.optimizer.rules.SetAsterixPhysicalOperatorsRule;
import org.apache.asterix.optimizer.rules.am.IntroduceSelectAccessMethodRule;
import org.apache.asterix.optimizer.rules.subplan.InlineSubplanInputForNestedTupleSourceRule;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.util.OperatorPropertiesUtil;
import org.apache.hyracks.algebricks.core.rewriter.base.AbstractRuleController;
import org.apache.hyracks.algebricks.core.rewriter.base.IAlgebraicRewriteRule;
import org.apache.hyracks.algebricks.rewriter.rules.ConsolidateSelectsRule;
import org.apache.hyracks.algebricks.rewriter.rules.ExtractCommonExpressionsRule;
import org.apache.hyracks.algebricks.rewriter.rules.ExtractCommonOperatorsRule;
import org.apache.hyracks.algebricks.rewriter.rules.InferTypesRule;
import org.apache.hyracks.algebricks.rewriter.rules.SetExecutionModeRule;
import org.apache.hyracks.algebricks.rewriter.rules.subplan.PushSubplanIntoGroupByRule;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.engine.EmptySubplanWorkaround;
import org.asterixjedi.index.engine.ExchangeWorkaround;
import org.asterixjedi.index.engine.FeedWorkarounds;
import org.asterixjedi.index.engine.FilterOrderWorkaround;
import org.asterixjedi.index.engine.GroupSubqueryWorkaround;
import org.asterixjedi.index.engine.Guards;
import org.asterixjedi.index.engine.ItemOrderWorkaround;
import org.asterixjedi.index.engine.JoinWorkaround;
import org.asterixjedi.index.engine.OpenListItems;
import org.asterixjedi.index.engine.SubqueryWorkaround;
import org.asterixjedi.index.engine.WindowWorkaround;
import org.asterixjedi.index.plan.calls.FoldDocuments;
import org.asterixjedi.index.plan.calls.FoldMatchOptions;
import org.asterixjedi.index.plan.calls.FoldOptions;
import org.asterixjedi.index.plan.calls.InlineConstantDocuments;
import org.asterixjedi.index.plan.calls.ReplaceLibraryCalls;
import org.asterixjedi.index.plan.physical.MatchPOperator;
import org.asterixjedi.index.storage.write.JsimMetadataProvider;

/** AsterixDB's optimizer stages with all of the extension's rules among them, in the order in which they run. */
public final class Stages implements IRuleSetFactory {
    @Override
    public List<Pair<AbstractRuleController, List<IAlgebraicRewriteRule>>> getLogicalRewrites(
            ICcApplicationContext application) {
        StageList stages = new StageList(DefaultRuleSetFactory.buildLogical(application));
        stages.addFirst(
                once((root, context) -> ((JsimMetadataProvider) context.getMetadataProvider()).hideJsimIndexes()));
        // Here no rule has moved, cast or folded an argument yet.
        stages.addBefore(
                InferTypesRule.class,
                new ReplaceLibraryCalls(),
                new FoldOptions(),
                new FoldMatchOptions(),
                new FoldDocuments());
        stages.addAfter(InferTypesRule.class, new OpenListItems());
        AtomicBoolean hasGuards = new AtomicBoolean();
        stages.addBefore(
                ExtractCommonExpressionsRule.class,
                onJediPlans((root, context) -> hasGuards.set(true)),
                onJediPlans((root, context) -> FilterOrderWorkaround.inPlan(root.getValue())),
                onJediPlans((root, context) -> ShareHints.inPlan(root.getValue())));
        for (IAlgebraicRewriteRule intoGroup : stages.uses(PushSubplanIntoGroupByRule.class)) {
            stages.replace(intoGroup, intoGroup, new EmptySubplanWorkaround());
        }

        // The engine flattens subqueries in two rounds. Ours wait for the second, as rules between the two damage the
        // result.
        List<IAlgebraicRewriteRule> flattening = stages.uses(InlineSubplanInputForNestedTupleSourceRule.class);
        stages.replace(flattening.get(0), once((root, context) -> {
            if (!Plans.callsJedi(root.getValue())) {
                flattening.get(0).rewritePre(root, context);
            }
        }));
        stages.replace(
                flattening.get(1),
                onJediPlans((root, context) -> {
                    GroupSubqueryWorkaround.inPlan(root, context);
                    ItemOrderWorkaround.inPlan(root.getValue(), context);
                    OperatorPropertiesUtil.typeOpRec(root, context);
                    SplitAlternatives.inPlan(root, context);
                    SubqueryWorkaround.inPlan(root, context);
                }),
                flattening.get(1));
        stages.addBefore(SetExecutionModeRule.class, onJediPlans(JoinForExists::inPlan));
        IAlgebraicRewriteRule mergeSelects = stages.find(ConsolidateSelectsRule.class);
        stages.replace(mergeSelects, Guards.neverMerged(mergeSelects, hasGuards::get));
        IAlgebraicRewriteRule combine = stages.find(AsterixIntroduceGroupByCombinerRule.class);
        stages.addBefore(
                AsterixIntroduceGroupByCombinerRule.class,
                onJediPlans((root, context) -> Guards.neverCombined(root.getValue(), combine, context)));
        stages.addBefore(
                IntroduceSelectAccessMethodRule.class,
                once((root, context) -> FeedWorkarounds.refuseReading(root.getValue())),
                onJediPlans(PlanAssignments::takeTurns));
        IAlgebraicRewriteRule stockIndexes = stages.find(IntroduceSelectAccessMethodRule.class);
        stages.addBefore(
                IntroduceSelectAccessMethodRule.class,
                onJediPlans((root, context) -> SearchPlanner.reserveScans(root, context, stockIndexes)),
                onJediPlans((root, context) -> PlanAssignments.reserveScans(root, context, stockIndexes)));
        // By the end every wording of a query has settled into a few shapes, and no stock rule takes a search apart.
        stages.addLast(new InlineConstantDocuments());
        stages.addLast(onJediPlans(RegroupJoins::inPlan), onJediPlans(SearchPlanner::rewrite));
        stages.addLast(onJediPlans(StopAtFirstPair::inPlan));
        stages.addLast(
                onJediPlans(MatchPOperator::inPlan),
                onJediPlans(PlanAssignments::useIndexes),
                onJediPlans(HoldWrites::inPlan));
        return stages.toList();
    }

    @Override
    public List<Pair<AbstractRuleController, List<IAlgebraicRewriteRule>>> getPhysicalRewrites(
            ICcApplicationContext application) {
        StageList stages = new StageList(DefaultRuleSetFactory.buildPhysical(application));
        IAlgebraicRewriteRule choice = stages.find(SetAsterixPhysicalOperatorsRule.class);
        stages.replace(choice, choice, onJediPlans(JoinWorkaround::inPlan));
        IAlgebraicRewriteRule shareInputs = stages.find(ExtractCommonOperatorsRule.class);
        stages.replace(shareInputs, JoinWorkaround.unlessOuterJoin(shareInputs));
        stages.addLast(onJediPlans(ExchangeWorkaround::inPlan));
        stages.addLast(onJediPlans((root, context) -> WindowWorkaround.inPlan(root.getValue())));
        return stages.toList();
    }

    /** A statement that calls none of our functions is planned as without the extension, but for the workarounds for all work. */
    private static IAlgebraicRewriteRule onJediPlans(Pass pass) {
        return once((root, context) -> {
            if (Plans.callsJedi(root.getValue())) {
                pass.run(root, context);
            }
        });
    }

    /** Runs once, on the first operator that the optimizer shows it, which is the root. */
    private static IAlgebraicRewriteRule once(Pass pass) {
        return new IAlgebraicRewriteRule() {
            private boolean done;

            @Override
            public boolean rewritePre(Mutable<ILogicalOperator> root, IOptimizationContext context)
                    throws AlgebricksException {
                if (done) {
                    return false;
                }
                done = true;
                pass.run(root, context);
                return true;
            }
        };
    }

    private interface Pass {
        void run(Mutable<ILogicalOperator> root, IOptimizationContext context) throws AlgebricksException;
    }
}
