package org.asterixjedi.index.plan.calls;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.apache.hyracks.algebricks.compiler.rewriter.rulecontrollers.SequentialOnceRuleController;
import org.apache.hyracks.algebricks.core.rewriter.base.AbstractRuleController;
import org.apache.hyracks.algebricks.core.rewriter.base.IAlgebraicRewriteRule;
import org.apache.hyracks.algebricks.rewriter.rules.InferTypesRule;
import org.asterixjedi.index.engine.OpenListItems;

/** The optimizer stages that prepare calls of the functions. */
public final class CallRules {
    private CallRules() {}

    /**
     * Adds a stage on each side of type inference, where no rule has moved, cast or folded an argument yet, and one
     * after the last extraction of common expressions.
     */
    public static void addTo(List<Pair<AbstractRuleController, List<IAlgebraicRewriteRule>>> logicalStages) {
        int typeInference = IntStream.range(0, logicalStages.size())
                .filter(i -> logicalStages.get(i).second.stream().anyMatch(InferTypesRule.class::isInstance))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("the optimizer has no stage that infers types"));
        logicalStages.add(typeInference + 1, stage(new OpenListItems()));
        logicalStages.add(typeInference, stage(new ReplaceLibraryCalls(), new FoldOptions(), new FoldDocuments()));
        logicalStages.add(stage(new InlineConstantDocuments()));
    }

    private static Pair<AbstractRuleController, List<IAlgebraicRewriteRule>> stage(IAlgebraicRewriteRule... rules) {
        return new Pair<>(new SequentialOnceRuleController(true), List.of(rules));
    }
}
