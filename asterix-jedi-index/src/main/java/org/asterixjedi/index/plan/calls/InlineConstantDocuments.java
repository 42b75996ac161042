package org.asterixjedi.index.plan.calls;

import java.util.Optional;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.asterixjedi.index.algebra.Definitions;
import org.asterixjedi.internal.function.CallRewriteRule;
import org.asterixjedi.internal.function.JediFunction;
import org.asterixjedi.internal.function.TreeArgument;

/**
 * Moves a constant document into each call that uses it, where it is built once. AsterixDB keeps a document that is
 * named by {@code LET}, or used twice, in a variable, and builds or copies that for every row.
 *
 * <pre>
 * select jedi-within($doc, $q, 7)        select jedi-within($doc, jedi-document(…), 7)
 *   assign $q := jedi-document(…)       =&gt;      scan $doc
 *     scan $doc
 * </pre>
 */
public final class InlineConstantDocuments extends CallRewriteRule {
    @Override
    protected boolean rewrite(
            AbstractFunctionCallExpression call, ILogicalOperator operator, IOptimizationContext context) {
        boolean changed = false;
        for (Mutable<ILogicalExpression> document : JediFunction.documentsOf(call)) {
            if (!TreeArgument.isConstant(document.getValue())) {
                Optional<ILogicalExpression> constant =
                        Definitions.visibleTo(operator).constant(document.getValue());
                constant.ifPresent(document::setValue);
                changed |= constant.isPresent();
            }
        }
        return changed;
    }
}
