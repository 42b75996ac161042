package org.asterixjedi.index.plan.calls;

import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.data.std.api.IValueReference;
import org.asterixjedi.index.algebra.Definitions;
import org.asterixjedi.internal.function.CallRewriteRule;
import org.asterixjedi.internal.function.DocumentConstant;
import org.asterixjedi.internal.function.JediFunction;

/**
 * Replaces each document argument that is a literal or a parameter by one {@link DocumentConstant}. Otherwise every
 * rule walks, types and hashes the whole document, and one of a few thousand nodes takes seconds to compile.
 *
 * <p>A large document that the argument names, through {@code LET} or a SQL++ function, is replaced where it is named
 * too. A small one is left there, so that the optimizer still sees its fields where the query uses those.
 */
public final class FoldDocuments extends CallRewriteRule {
    static final int LARGE_DOCUMENT_BYTES = 4_096;

    @Override
    protected boolean rewrite(
            AbstractFunctionCallExpression call, ILogicalOperator operator, IOptimizationContext context) {
        boolean changed = false;
        for (Mutable<ILogicalExpression> document : JediFunction.documentsOf(call)) {
            changed |= fold(document, operator, context);
        }
        return changed;
    }

    private static boolean fold(
            Mutable<ILogicalExpression> document, ILogicalOperator operator, IOptimizationContext context) {
        Definitions definitions = Definitions.visibleTo(operator);
        ILogicalExpression constant = definitions.constant(document.getValue()).orElse(null);
        if (constant == null) {
            return false;
        }
        if (!DocumentConstant.isCall(constant)) {
            IValueReference value =
                    OpenValueWriter.isContainer(constant) ? new OpenValueWriter(context).write(constant) : null;
            if (value == null) {
                return false;
            }
            constant = DocumentConstant.call(value, constant);
            if (value.getLength() >= LARGE_DOCUMENT_BYTES) {
                definitions.origin(document).setValue(constant.cloneExpression());
            }
        }
        document.setValue(constant);
        return true;
    }
}
