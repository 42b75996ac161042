package org.asterixjedi.index.plan;

import java.util.Collections;
import java.util.List;
import org.apache.asterix.om.functions.IFunctionCollection;
import org.apache.asterix.optimizer.rules.SetAsterixPhysicalOperatorsRule;
import org.apache.asterix.optimizer.rules.am.IntroduceSelectAccessMethodRule;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.apache.hyracks.algebricks.compiler.rewriter.rulecontrollers.SequentialFixpointRuleController;
import org.apache.hyracks.algebricks.compiler.rewriter.rulecontrollers.SequentialOnceRuleController;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractLogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.physical.NestedLoopJoinPOperator;
import org.apache.hyracks.algebricks.core.algebra.util.OperatorManipulationUtil;
import org.apache.hyracks.algebricks.core.algebra.util.OperatorPropertiesUtil;
import org.apache.hyracks.algebricks.core.rewriter.base.AbstractRuleController;
import org.apache.hyracks.algebricks.core.rewriter.base.IAlgebraicRewriteRule;
import org.apache.hyracks.algebricks.rewriter.rules.ExtractCommonExpressionsRule;
import org.apache.hyracks.algebricks.rewriter.rules.PushProjectDownRule;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.engine.BroadcastJoinPOperator;

/** Places the rules for lookups, joins and top-k among AsterixDB's. A statement with no JEDI function is left alone. */
public final class SearchRules {
    private SearchRules() {}

    public static void register(IFunctionCollection functions) {
        AnyItemCall.register(functions);
    }

    /**
     * The rewrites come last, where every wording of a query has settled into a few shapes and no stock rule can take
     * them apart. A dry run before the stock access methods keeps those from claiming the scans first.
     */
    public static void addToLogical(List<Pair<AbstractRuleController, List<IAlgebraicRewriteRule>>> stages) {
        stages.add(
                Place.of(ExtractCommonExpressionsRule.class, stages).stage(),
                stageOf((root, context) -> ShareSkipHints.inPlan(root.getValue())));
        Place accessMethods = Place.of(IntroduceSelectAccessMethodRule.class, stages);
        IAlgebraicRewriteRule stock = stages.get(accessMethods.stage()).second.get(accessMethods.rule());
        stages.add(accessMethods.stage(), stageOf((root, context) -> reserveScans(root, context, stock)));
        stages.add(stageOf(SearchRules::rewrite));
    }

    public static void addToPhysical(List<Pair<AbstractRuleController, List<IAlgebraicRewriteRule>>> stages) {
        Place choice = Place.of(SetAsterixPhysicalOperatorsRule.class, stages);
        stages.get(choice.stage()).second.add(choice.rule() + 1, new WholePlanRule(SearchRules::mendNestedLoops));
    }

    /** Where a stock rule first stands. */
    private record Place(int stage, int rule) {
        static Place of(
                Class<? extends IAlgebraicRewriteRule> type,
                List<Pair<AbstractRuleController, List<IAlgebraicRewriteRule>>> stages) {
            for (int stage = 0; stage < stages.size(); stage++) {
                List<IAlgebraicRewriteRule> rules = stages.get(stage).second;
                for (int rule = 0; rule < rules.size(); rule++) {
                    if (type.isInstance(rules.get(rule))) {
                        return new Place(stage, rule);
                    }
                }
            }
            throw new IllegalStateException("asterix-jedi cannot find AsterixDB's " + type.getSimpleName());
        }
    }

    private static void reserveScans(
            Mutable<ILogicalOperator> root, IOptimizationContext context, IAlgebraicRewriteRule stock)
            throws AlgebricksException {
        SearchPlanner.offerRewrites(
                root,
                context,
                rewrite -> rewrite.absorbedSteps().forEach(step -> context.addToDontApplySet(stock, step)));
    }

    private static void rewrite(Mutable<ILogicalOperator> root, IOptimizationContext context)
            throws AlgebricksException {
        SearchPlanner.offerRewrites(root, context, rewrite -> {
            rewrite.change().apply();
            OperatorPropertiesUtil.typeOpRec(root, context);
        });
        BoundDistances.inPlan(root.getValue());
        // A rewrite drops the projects that it passes. If the physical stage puts one back below a sort, that crashes.
        AbstractRuleController projects = new SequentialFixpointRuleController(false);
        projects.setContext(context);
        projects.rewriteWithRuleCollection(root, List.of(new PushProjectDownRule()));
        List<AbstractLogicalOperator> operators = Plans.operators(root.getValue());
        Collections.reverse(operators);
        operators.forEach(OperatorManipulationUtil::setOperatorMode);
    }

    private static void mendNestedLoops(Mutable<ILogicalOperator> root, IOptimizationContext context) {
        for (AbstractLogicalOperator operator : Plans.operators(root.getValue())) {
            if (operator.getPhysicalOperator() instanceof NestedLoopJoinPOperator join
                    && join.getClass() == NestedLoopJoinPOperator.class) {
                operator.setPhysicalOperator(new BroadcastJoinPOperator(join.getKind()));
            }
        }
    }

    private static Pair<AbstractRuleController, List<IAlgebraicRewriteRule>> stageOf(Pass pass) {
        return new Pair<>(new SequentialOnceRuleController(false), List.of(new WholePlanRule(pass)));
    }

    private interface Pass {
        void run(Mutable<ILogicalOperator> root, IOptimizationContext context) throws AlgebricksException;
    }

    /** Runs at the root. Reporting a change there ends the traversal. */
    private record WholePlanRule(Pass pass) implements IAlgebraicRewriteRule {
        @Override
        public boolean rewritePre(Mutable<ILogicalOperator> root, IOptimizationContext context)
                throws AlgebricksException {
            if (Plans.callsJedi(root.getValue())) {
                pass.run(root, context);
            }
            return true;
        }
    }
}
