package org.asterixjedi.index.plan.match;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.functions.FunctionSignature;
import org.apache.asterix.lang.common.base.AbstractExpression;
import org.apache.asterix.lang.common.base.Expression;
import org.apache.asterix.lang.common.base.ILangExpression;
import org.apache.asterix.lang.common.base.IParserFactory;
import org.apache.asterix.lang.common.expression.CallExpr;
import org.apache.asterix.lang.common.expression.FieldAccessor;
import org.apache.asterix.lang.common.expression.FieldBinding;
import org.apache.asterix.lang.common.expression.RecordConstructor;
import org.apache.asterix.lang.common.expression.VariableExpr;
import org.apache.asterix.lang.common.struct.Identifier;
import org.apache.asterix.lang.sqlpp.util.SqlppRewriteUtil;
import org.apache.asterix.lang.sqlpp.util.SqlppVariableUtil;
import org.apache.asterix.lang.sqlpp.visitor.base.AbstractSqlppSimpleExpressionVisitor;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.asterixjedi.index.runtime.match.MatchInputRows;
import org.asterixjedi.index.runtime.match.MatchOptions;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites each call as a subquery, before names are resolved. AsterixDB takes a name for a dataset only in FROM, and a
 * subquery may stand wherever a collection may. So {@code jedi_link(A, B, o)} becomes:
 *
 * <pre>
 * SELECT VALUE g FROM jedi_match("jedi_link", o, (SELECT 0 AS kind, 0 AS n, r FROM A r
 *     UNION ALL SELECT 1 AS kind, 0 AS n, r FROM B r
 *     UNION ALL SELECT 2 AS kind, n, r FROM o.answers r AT n)) g
 * </pre>
 *
 * In {@code jedi_assign}, the model takes the place of the answers. It comes first, as the known rows must come last.
 */
public final class ExpandMatchCalls extends AbstractSqlppSimpleExpressionVisitor {
    private final IParserFactory parsers;

    public ExpandMatchCalls(IParserFactory parsers) {
        this.parsers = parsers;
    }

    @Override
    public Expression visit(CallExpr call, @Nullable ILangExpression parent) throws CompilationException {
        super.visit(call, call);
        String name = call.getFunctionSignature().getName().toLowerCase(Locale.ROOT);
        if (!List.of(MatchOptions.DEDUP, MatchOptions.LINK, MatchOptions.ASSIGN, MatchOptions.LEARN)
                .contains(name)) {
            return call;
        }
        Expression query = expand(name, call);
        if (parent != null) {
            return query;
        }
        // The body of a function can only be changed in place.
        call.setFunctionSignature(new FunctionSignature(BuiltinFunctions.TO_ARRAY));
        call.setExprList(new ArrayList<>(List.of(query)));
        return call;
    }

    private Expression expand(String name, CallExpr call) throws CompilationException {
        List<Expression> arguments = call.getExprList();
        int inputs = name.equals(MatchOptions.DEDUP) || name.equals(MatchOptions.LEARN) ? 1 : 2;
        if (arguments.size() < inputs || arguments.size() > inputs + 1) {
            String wanted = inputs == 1 ? "a collection" : "two collections";
            throw MatchTranslator.error(
                    call, name + " takes " + wanted + " of {\"id\", \"doc\"}, and then any options");
        }
        Map<String, Expression> parts = new HashMap<>();
        List<String> rows = new ArrayList<>();
        for (int side = 0; side < inputs; side++) {
            rows.add("SELECT " + side + " AS kind, 0 AS n, r FROM input" + side + " r");
            parts.put("input" + side, arguments.get(side));
        }
        Expression options = arguments.size() > inputs ? arguments.get(inputs) : new RecordConstructor(List.of());
        parts.put("settings", options);
        String member = MatchTranslator.inputOption(name);
        if (!(options instanceof RecordConstructor)
                || MatchTranslator.memberOf(options, member).isPresent()) {
            if (member.equals(MatchOptions.MODEL)) {
                rows.addFirst("SELECT " + MatchInputRows.MODEL + " AS kind, 0 AS n, r FROM [model] r");
            } else {
                rows.add("SELECT " + MatchInputRows.ANSWER + " AS kind, n, r FROM answers r AT n");
            }
            Expression copy = (Expression) SqlppRewriteUtil.deepCopy(options);
            parts.put(
                    member,
                    MatchTranslator.memberOf(copy, member)
                            .map(FieldBinding::getRightExpr)
                            .orElseGet(() -> new FieldAccessor(copy, new Identifier(member))));
        }
        String query = "(SELECT VALUE g" + (name.equals(MatchOptions.LEARN) ? "." + MatchOptions.MODEL : "")
                + " FROM jedi_match(\"" + name + "\", settings, (" + String.join(" UNION ALL ", rows) + ")) g)";
        return parsers.createParser(query).parseExpression().accept(new Filler(parts, call), call);
    }

    /** Puts the arguments into the query, and has errors point at the call. */
    private static final class Filler extends AbstractSqlppSimpleExpressionVisitor {
        private final Map<String, Expression> parts;
        private final CallExpr call;

        Filler(Map<String, Expression> parts, CallExpr call) {
            this.parts = parts;
            this.call = call;
        }

        @Override
        protected Expression visit(Expression expression, ILangExpression parent) throws CompilationException {
            ((AbstractExpression) expression).setSourceLocation(call.getSourceLocation());
            return super.visit(expression, parent);
        }

        @Override
        public Expression visit(VariableExpr variable, ILangExpression parent) {
            return parts.getOrDefault(
                    SqlppVariableUtil.toUserDefinedName(variable.getVar().getValue()), variable);
        }
    }
}
