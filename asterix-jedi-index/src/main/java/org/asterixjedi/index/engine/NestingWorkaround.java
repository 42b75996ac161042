package org.asterixjedi.index.engine;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.functions.FunctionSignature;
import org.apache.asterix.lang.common.base.Expression;
import org.apache.asterix.lang.common.expression.CallExpr;
import org.apache.asterix.lang.common.expression.LiteralExpr;
import org.apache.asterix.lang.common.expression.QuantifiedExpression;
import org.apache.asterix.lang.common.literal.NullLiteral;
import org.apache.asterix.lang.common.struct.VarIdentifier;
import org.apache.asterix.lang.sqlpp.expression.CaseExpression;
import org.apache.asterix.lang.sqlpp.expression.SelectExpression;
import org.apache.asterix.lang.sqlpp.expression.WindowExpression;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.om.base.IAObject;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.translator.SqlppExpressionToPlanTranslator;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;

/**
 * AsterixDB's translator, from a statement to its first plan, with a nested plan for each subquery that needs one. The
 * engine leaves that out in two places, and the outer row's variables are lost:
 *
 * <ul>
 *   <li>a subquery or a quantifier that is all of a WHEN, as in {@code WHEN x IN (SELECT …)}, or of a window's key;
 *   <li>a UNION ALL that is all of a THEN or an ELSE.
 * </ul>
 */
public class NestingWorkaround extends SqlppExpressionToPlanTranslator {
    public NestingWorkaround(MetadataProvider metadata, int variables, Map<VarIdentifier, IAObject> parameters)
            throws AlgebricksException {
        super(metadata, variables, parameters);
    }

    @Override
    public Pair<ILogicalOperator, LogicalVariable> visit(CaseExpression choice, Mutable<ILogicalOperator> before)
            throws CompilationException {
        choice.setWhenExprs(nested(choice.getWhenExprs(), NestingWorkaround::isSubquery));
        choice.setThenExprs(nested(choice.getThenExprs(), NestingWorkaround::isUnion));
        if (isUnion(choice.getElseExpr())) {
            choice.setElseExpr(asArgument(choice.getElseExpr()));
        }
        return super.visit(choice, before);
    }

    @Override
    public Pair<ILogicalOperator, LogicalVariable> visit(WindowExpression window, Mutable<ILogicalOperator> before)
            throws CompilationException {
        if (window.hasPartitionList()) {
            window.setPartitionList(nested(window.getPartitionList(), NestingWorkaround::isSubquery));
        }
        if (window.hasOrderByList()) {
            window.setOrderbyList(nested(window.getOrderbyList(), NestingWorkaround::isSubquery));
        }
        return super.visit(window, before);
    }

    private static boolean isSubquery(Expression expression) {
        return Workaround.NESTED_SUBQUERY.isOn()
                && (expression instanceof SelectExpression || expression instanceof QuantifiedExpression);
    }

    private static boolean isUnion(Expression expression) {
        return isSubquery(expression)
                && expression instanceof SelectExpression query
                && query.getSelectSetOperation().hasRightInputs();
    }

    private static List<Expression> nested(List<Expression> expressions, Predicate<Expression> needsIt) {
        return expressions.stream()
                .map(expression -> needsIt.test(expression) ? asArgument(expression) : expression)
                .toList();
    }

    /** The engine does nest a function's arguments, so this is a call that changes nothing. */
    private static Expression asArgument(Expression expression) {
        CallExpr call = new CallExpr(
                new FunctionSignature(BuiltinFunctions.IF_MISSING),
                List.of(expression, new LiteralExpr(NullLiteral.INSTANCE)));
        call.setSourceLocation(expression.getSourceLocation());
        return call;
    }
}
