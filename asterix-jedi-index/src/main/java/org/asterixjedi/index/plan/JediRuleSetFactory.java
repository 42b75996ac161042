package org.asterixjedi.index.plan;

import java.util.List;
import org.apache.asterix.common.dataflow.ICcApplicationContext;
import org.apache.asterix.compiler.provider.DefaultRuleSetFactory;
import org.apache.asterix.compiler.provider.IRuleSetFactory;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.apache.hyracks.algebricks.compiler.rewriter.rulecontrollers.SequentialOnceRuleController;
import org.apache.hyracks.algebricks.core.rewriter.base.AbstractRuleController;
import org.apache.hyracks.algebricks.core.rewriter.base.IAlgebraicRewriteRule;
import org.asterixjedi.index.plan.calls.CallRules;

/** AsterixDB's optimizer stages with the extension's rules among them. */
public final class JediRuleSetFactory implements IRuleSetFactory {
    @Override
    public List<Pair<AbstractRuleController, List<IAlgebraicRewriteRule>>> getLogicalRewrites(
            ICcApplicationContext appCtx) {
        List<Pair<AbstractRuleController, List<IAlgebraicRewriteRule>>> stages =
                DefaultRuleSetFactory.buildLogical(appCtx);
        CallRules.addTo(stages);
        stages.add(0, new Pair<>(new SequentialOnceRuleController(false), List.of(new HideJsimIndexesRule())));
        SearchRules.addToLogical(stages);
        return stages;
    }

    @Override
    public List<Pair<AbstractRuleController, List<IAlgebraicRewriteRule>>> getPhysicalRewrites(
            ICcApplicationContext appCtx) {
        List<Pair<AbstractRuleController, List<IAlgebraicRewriteRule>>> stages =
                DefaultRuleSetFactory.buildPhysical(appCtx);
        SearchRules.addToPhysical(stages);
        return stages;
    }
}
