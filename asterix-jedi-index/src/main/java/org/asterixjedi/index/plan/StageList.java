package org.asterixjedi.index.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.apache.hyracks.algebricks.compiler.rewriter.rulecontrollers.SequentialOnceRuleController;
import org.apache.hyracks.algebricks.core.rewriter.base.AbstractRuleController;
import org.apache.hyracks.algebricks.core.rewriter.base.IAlgebraicRewriteRule;

/** The optimizer's stages, each a list of rules. A place in them is named by a stock rule, and must exist. */
final class StageList {
    private final List<Pair<AbstractRuleController, List<IAlgebraicRewriteRule>>> stages;

    StageList(List<Pair<AbstractRuleController, List<IAlgebraicRewriteRule>>> stock) {
        stages = new ArrayList<>(stock);
    }

    void addFirst(IAlgebraicRewriteRule... rules) {
        add(0, rules);
    }

    void addLast(IAlgebraicRewriteRule... rules) {
        add(stages.size(), rules);
    }

    /** Adds a stage before the first one that has a stock rule. */
    void addBefore(Class<? extends IAlgebraicRewriteRule> stock, IAlgebraicRewriteRule... rules) {
        add(stageOf(find(stock)), rules);
    }

    void addAfter(Class<? extends IAlgebraicRewriteRule> stock, IAlgebraicRewriteRule... rules) {
        add(stageOf(find(stock)) + 1, rules);
    }

    void replace(IAlgebraicRewriteRule stock, IAlgebraicRewriteRule... rules) {
        List<IAlgebraicRewriteRule> stage = stages.get(stageOf(stock)).second;
        stage.addAll(stage.indexOf(stock), List.of(rules));
        stage.remove(stage.lastIndexOf(stock));
    }

    IAlgebraicRewriteRule find(Class<? extends IAlgebraicRewriteRule> stock) {
        return uses(stock).get(0);
    }

    List<Pair<AbstractRuleController, List<IAlgebraicRewriteRule>>> toList() {
        return stages;
    }

    /** A stock rule may stand in several stages. */
    List<IAlgebraicRewriteRule> uses(Class<? extends IAlgebraicRewriteRule> stock) {
        List<IAlgebraicRewriteRule> uses = stages.stream()
                .flatMap(stage -> stage.second.stream())
                .filter(stock::isInstance)
                .toList();
        if (uses.isEmpty()) {
            throw new IllegalStateException("asterix-jedi cannot find AsterixDB's " + stock.getSimpleName());
        }
        return uses;
    }

    private int stageOf(IAlgebraicRewriteRule rule) {
        return IntStream.range(0, stages.size())
                .filter(stage -> stages.get(stage).second.contains(rule))
                .findFirst()
                .orElseThrow();
    }

    private void add(int position, IAlgebraicRewriteRule... rules) {
        stages.add(position, new Pair<>(new SequentialOnceRuleController(true), List.of(rules)));
    }
}
