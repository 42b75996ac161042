package org.asterixjedi.index.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.lang.common.base.Expression;
import org.apache.asterix.lang.common.base.ILangExpression;
import org.apache.asterix.lang.common.clause.LetClause;
import org.apache.asterix.lang.common.expression.AbstractCallExpression;
import org.apache.asterix.lang.common.expression.VariableExpr;
import org.apache.asterix.lang.common.struct.VarIdentifier;
import org.apache.asterix.lang.sqlpp.expression.SelectExpression;
import org.apache.asterix.lang.sqlpp.rewrites.visitor.SqlppGatherFunctionCallsVisitor;
import org.apache.asterix.lang.sqlpp.util.FunctionMapUtil;
import org.apache.asterix.lang.sqlpp.util.SqlppVariableUtil;
import org.apache.asterix.lang.sqlpp.visitor.base.AbstractSqlppSimpleExpressionVisitor;

/**
 * Lets an aggregate see parameters: those of the request, and those of the SQL++ function that it stands in.
 *
 * <p>AsterixDB takes a parameter under an aggregate or its FILTER for a field of the row, so {@code MIN(jedi(d.doc,
 * $q))} is NULL. It does know the variables of WITH, so a query with an aggregate gets {@code WITH $q AS $q} in front.
 */
final class ParameterWorkaround extends AbstractSqlppSimpleExpressionVisitor {
    private final Set<VarIdentifier> parameters;

    ParameterWorkaround(Collection<VarIdentifier> parameters) {
        this.parameters = Set.copyOf(parameters);
    }

    @Override
    public Expression visit(SelectExpression query, ILangExpression parent) throws CompilationException {
        if (!hasAggregate(query)) {
            return query;
        }
        Set<VariableExpr> used = SqlppVariableUtil.getFreeVariables(query);
        for (LetClause with : query.getLetList()) {
            // A name that WITH takes means the parameter only in the definitions.
            used.remove(with.getVarExpr());
            with.getBindingExpr().accept(this, with);
        }
        for (VariableExpr variable : used) {
            if (parameters.contains(variable.getVar())) {
                LetClause with = new LetClause(copyOf(variable), copyOf(variable));
                with.setSourceLocation(variable.getSourceLocation());
                query.getLetList().add(0, with);
            }
        }
        return query;
    }

    private static VariableExpr copyOf(VariableExpr variable) {
        VariableExpr copy = new VariableExpr(new VarIdentifier(variable.getVar().getValue()));
        copy.setSourceLocation(variable.getSourceLocation());
        return copy;
    }

    private static boolean hasAggregate(SelectExpression query) throws CompilationException {
        List<AbstractCallExpression> calls = new ArrayList<>();
        query.accept(new SqlppGatherFunctionCallsVisitor(calls), null);
        return calls.stream()
                .map(AbstractCallExpression::getFunctionSignature)
                .anyMatch(FunctionMapUtil::isSql92AggregateFunction);
    }
}
