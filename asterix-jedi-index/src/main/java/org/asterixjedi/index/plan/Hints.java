package org.asterixjedi.index.plan;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.asterix.common.annotations.AbstractExpressionAnnotationWithIndexNames;
import org.apache.asterix.common.annotations.IndexedNLJoinExpressionAnnotation;
import org.apache.asterix.common.annotations.SecondaryIndexSearchPreferenceAnnotation;
import org.apache.asterix.common.annotations.SkipSecondaryIndexSearchExpressionAnnotation;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.asterixjedi.index.algebra.Expressions;

/**
 * The hints on a similarity call and on the comparison around it. One that names indexes applies to those alone.
 *
 * @param insists whether {@code indexnl} or {@code use-index} asks for the similarity search, though an equality could
 *     be used instead
 */
record Hints(boolean skipsAll, Set<String> skipped, boolean insists, Set<String> preferred) {
    static final List<Class<? extends AbstractExpressionAnnotationWithIndexNames>> KINDS = List.of(
            SkipSecondaryIndexSearchExpressionAnnotation.class,
            IndexedNLJoinExpressionAnnotation.class,
            SecondaryIndexSearchPreferenceAnnotation.class);

    static Hints on(ILogicalExpression... expressions) {
        boolean skipsAll = false;
        boolean insists = false;
        Set<String> skipped = new HashSet<>();
        Set<String> preferred = new HashSet<>();
        for (ILogicalExpression expression : expressions) {
            for (AbstractExpressionAnnotationWithIndexNames hint : annotationsOn(expression)) {
                boolean skips = hint instanceof SkipSecondaryIndexSearchExpressionAnnotation;
                insists |= !skips;
                if (hint.getIndexNames() == null) {
                    skipsAll |= skips;
                } else {
                    (skips ? skipped : preferred).addAll(hint.getIndexNames());
                }
            }
        }
        return new Hints(skipsAll, skipped, insists, preferred);
    }

    static List<AbstractExpressionAnnotationWithIndexNames> annotationsOn(ILogicalExpression expression) {
        return expression instanceof AbstractFunctionCallExpression call
                ? KINDS.stream()
                        .filter(call::hasAnnotation)
                        .<AbstractExpressionAnnotationWithIndexNames>map(call::getAnnotation)
                        .toList()
                : List.of();
    }

    /** Whether any similarity in these expressions insists. */
    static boolean insistIn(List<ILogicalExpression> expressions) {
        return expressions.stream()
                .anyMatch(expression ->
                        Expressions.contains(expression, call -> on(call).insists() && Expressions.callsJedi(call)));
    }

    boolean allows(String index) {
        return !skipsAll && !skipped.contains(index) && (preferred.isEmpty() || preferred.contains(index));
    }
}
