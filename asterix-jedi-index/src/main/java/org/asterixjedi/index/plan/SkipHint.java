package org.asterixjedi.index.plan;

import java.util.HashSet;
import java.util.Set;
import org.apache.asterix.common.annotations.SkipSecondaryIndexSearchExpressionAnnotation;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.asterixjedi.index.catalog.JsimIndex;

/** The {@code skip-index} hints on some calls. A hint that names indexes applies to those alone. */
record SkipHint(boolean skipsAll, Set<String> indexNames) {
    static SkipHint on(ILogicalExpression... expressions) {
        boolean all = false;
        Set<String> names = new HashSet<>();
        for (ILogicalExpression expression : expressions) {
            SkipSecondaryIndexSearchExpressionAnnotation hint =
                    expression instanceof AbstractFunctionCallExpression call
                            ? call.getAnnotation(SkipSecondaryIndexSearchExpressionAnnotation.class)
                            : null;
            if (hint != null && hint.getIndexNames() == null) {
                all = true;
            } else if (hint != null) {
                names.addAll(hint.getIndexNames());
            }
        }
        return new SkipHint(all, names);
    }

    boolean allows(JsimIndex index) {
        return !skipsAll && !indexNames.contains(index.name());
    }
}
