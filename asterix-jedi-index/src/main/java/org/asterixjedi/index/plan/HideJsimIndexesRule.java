package org.asterixjedi.index.plan;

import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.rewriter.base.IAlgebraicRewriteRule;
import org.asterixjedi.index.storage.write.JsimMetadataProvider;

/**
 * Runs before every other rule and changes no plan. From then on the engine's rules see no JSIM index, so they neither
 * search one as an ARRAY index nor add their own upkeep for it.
 */
public final class HideJsimIndexesRule implements IAlgebraicRewriteRule {
    @Override
    public boolean rewritePre(Mutable<ILogicalOperator> operator, IOptimizationContext context) {
        ((JsimMetadataProvider) context.getMetadataProvider()).hideJsimIndexes();
        return false;
    }
}
