package org.asterixjedi.index.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.common.functions.FunctionSignature;
import org.apache.asterix.common.metadata.DatasetFullyQualifiedName;
import org.apache.asterix.common.metadata.DataverseName;
import org.apache.asterix.lang.common.base.AbstractExpression;
import org.apache.asterix.lang.common.base.Expression;
import org.apache.asterix.lang.common.base.ILangExpression;
import org.apache.asterix.lang.common.clause.GroupbyClause;
import org.apache.asterix.lang.common.clause.LetClause;
import org.apache.asterix.lang.common.expression.CallExpr;
import org.apache.asterix.lang.common.expression.FieldAccessor;
import org.apache.asterix.lang.common.expression.LiteralExpr;
import org.apache.asterix.lang.common.expression.QuantifiedExpression;
import org.apache.asterix.lang.common.expression.VariableExpr;
import org.apache.asterix.lang.common.literal.NullLiteral;
import org.apache.asterix.lang.common.literal.StringLiteral;
import org.apache.asterix.lang.common.literal.TrueLiteral;
import org.apache.asterix.lang.common.rewrites.LangRewritingContext;
import org.apache.asterix.lang.common.struct.VarIdentifier;
import org.apache.asterix.lang.sqlpp.annotation.ExcludeFromSelectStarAnnotation;
import org.apache.asterix.lang.sqlpp.clause.FromClause;
import org.apache.asterix.lang.sqlpp.clause.FromTerm;
import org.apache.asterix.lang.sqlpp.clause.SelectBlock;
import org.apache.asterix.lang.sqlpp.clause.SelectClause;
import org.apache.asterix.lang.sqlpp.clause.SelectElement;
import org.apache.asterix.lang.sqlpp.clause.SelectSetOperation;
import org.apache.asterix.lang.sqlpp.expression.CaseExpression;
import org.apache.asterix.lang.sqlpp.expression.SelectExpression;
import org.apache.asterix.lang.sqlpp.struct.SetOperationInput;
import org.apache.asterix.lang.sqlpp.util.FunctionMapUtil;
import org.apache.asterix.lang.sqlpp.util.SqlppVariableUtil;
import org.apache.asterix.lang.sqlpp.visitor.CheckSql92AggregateVisitor;
import org.apache.asterix.lang.sqlpp.visitor.base.AbstractSqlppSimpleExpressionVisitor;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.jspecify.annotations.Nullable;

/**
 * Lets an aggregate see datasets and views. AsterixDB takes their names for fields of the row there, so that {@code
 * COUNT(*) FILTER (WHERE EXISTS (SELECT 1 FROM Films))} is 0. An argument or a filter that reads one is therefore
 * computed before the rows are grouped: {@code LET v = EXISTS (…) SELECT COUNT(*) FILTER (WHERE v)}.
 */
final class AggregateWorkaround extends AbstractSqlppSimpleExpressionVisitor {
    private final LangRewritingContext context;
    private final @Nullable DataverseName dataverse;
    /** What has been taken out of the aggregates of each open SELECT, innermost first. */
    private final Deque<List<LetClause>> taken = new ArrayDeque<>();

    /** The dataverse is that of names which give none. */
    AggregateWorkaround(LangRewritingContext context, @Nullable DataverseName dataverse) {
        this.context = context;
        this.dataverse = dataverse;
    }

    @Override
    public @Nullable Expression visit(SelectBlock block, ILangExpression parent) throws CompilationException {
        SelectClause select = block.getSelectClause();
        if (!block.hasFromClause()
                || !(block.hasGroupbyClause() || select.accept(new CheckSql92AggregateVisitor(), block))) {
            // An aggregate in here is one of the SELECT around it.
            return super.visit(block, parent);
        }
        List<LetClause> lets = new ArrayList<>();
        taken.push(lets);
        super.visit(block, parent);
        if (parent instanceof SelectExpression query
                && query.hasOrderby()
                && !query.getSelectSetOperation().hasRightInputs()) {
            query.getOrderbyClause().accept(this, query);
        }
        taken.pop();
        if (!lets.isEmpty()
                && block.hasGroupbyClause()
                && block.getGroupbyClause().hasGroupVar()) {
            hideFromGroupVariable(lets, block);
        }
        block.getLetWhereList().addAll(lets);
        return null;
    }

    @Override
    public Expression visit(CallExpr call, ILangExpression parent) throws CompilationException {
        super.visit(call, parent);
        if (taken.isEmpty()
                || call.getExprList().size() != 1
                || !FunctionMapUtil.isSql92AggregateFunction(call.getFunctionSignature())
                || !readsDataset(call)) {
            return call;
        }
        Expression argument = call.getExprList().get(0);
        boolean takesArgument = readsDataset(argument);
        if (call.hasAggregateFilterExpr()) {
            VarIdentifier passes = take(call.getAggregateFilterExpr());
            call.setAggregateFilterExpr(at(call, new VariableExpr(passes)));
            // The argument may fail on the rows that the filter drops.
            argument = at(
                    call,
                    new CaseExpression(
                            new LiteralExpr(TrueLiteral.INSTANCE),
                            new ArrayList<>(List.of(at(call, new VariableExpr(passes)))),
                            new ArrayList<>(List.of(argument)),
                            new LiteralExpr(NullLiteral.INSTANCE)));
        }
        if (takesArgument) {
            call.setExprList(new ArrayList<>(List.of(at(call, new VariableExpr(take(argument))))));
        }
        return call;
    }

    private VarIdentifier take(Expression value) {
        List<LetClause> lets = taken.element();
        VarIdentifier name = new VarIdentifier("#aggregated-" + lets.size());
        lets.add(let(name, value));
        return name;
    }

    /** Aggregates read the group variable, so they get one of their own: the user's must not show the new fields. */
    private static void hideFromGroupVariable(List<LetClause> lets, SelectBlock block) {
        GroupbyClause group = block.getGroupbyClause();
        VariableExpr visible = group.getGroupVar();
        VarIdentifier whole = new VarIdentifier("#group");
        VarIdentifier member = new VarIdentifier("#member");
        Expression fields = at(visible, new VariableExpr(member));
        for (LetClause let : lets) {
            Expression name =
                    new LiteralExpr(new StringLiteral(let.getVarExpr().getVar().getValue()));
            fields = at(
                    visible,
                    new CallExpr(
                            new FunctionSignature(BuiltinFunctions.RECORD_REMOVE),
                            new ArrayList<>(List.of(fields, name))));
            if (group.hasGroupFieldList()) {
                SqlppVariableUtil.addToFieldVariableList(let.getVarExpr(), group.getGroupFieldList());
            }
        }
        FromTerm members = new FromTerm(at(visible, new VariableExpr(whole)), new VariableExpr(member), null, null);
        SelectBlock select = new SelectBlock(
                new SelectClause(new SelectElement(fields), null, false),
                new FromClause(new ArrayList<>(List.of(members))),
                null,
                null,
                null);
        Expression list = new SelectExpression(
                null, new SelectSetOperation(new SetOperationInput(select, null), null), null, null, true);
        block.getLetHavingListAfterGroupby().add(0, new LetClause(visible, list));
        group.setGroupVar(hidden(whole));
    }

    private boolean readsDataset(Expression code) throws CompilationException {
        List<Expression> sources = new ArrayList<>();
        code.accept(
                new AbstractSqlppSimpleExpressionVisitor() {
                    @Override
                    public Expression visit(FromTerm term, ILangExpression parent) throws CompilationException {
                        sources.add(term.getLeftExpression());
                        term.getCorrelateClauses().forEach(join -> sources.add(join.getRightExpression()));
                        return super.visit(term, parent);
                    }

                    @Override
                    public Expression visit(QuantifiedExpression some, ILangExpression parent)
                            throws CompilationException {
                        some.getQuantifiedList().forEach(pair -> sources.add(pair.getExpr()));
                        return super.visit(some, parent);
                    }
                },
                null);
        for (Expression source : sources) {
            if (namesDataset(source)) {
                return true;
            }
        }
        return false;
    }

    /** Whether this is {@code Films} or {@code shop.Films}, and there is such a dataset, view or synonym. */
    private boolean namesDataset(Expression source) throws CompilationException {
        List<String> parts = new ArrayList<>();
        Expression rest = source;
        for (; rest instanceof FieldAccessor access; rest = access.getExpr()) {
            parts.add(0, access.getIdent().getValue());
        }
        if (!(rest instanceof VariableExpr first)) {
            return false;
        }
        parts.add(0, SqlppVariableUtil.toUserDefinedName(first.getVar().getValue()));
        String name = parts.remove(parts.size() - 1);
        try {
            DataverseName home = parts.isEmpty() ? dataverse : DataverseName.create(parts);
            return home != null
                    && (context.getDeclaredViews().containsKey(new DatasetFullyQualifiedName(home, name))
                            || context.getMetadataProvider().resolveDatasetNameUsingSynonyms(home, name, true) != null);
        } catch (AlgebricksException e) {
            if (e.matches(ErrorCode.INVALID_DATABASE_OBJECT_NAME)) {
                return false;
            }
            throw new CompilationException(ErrorCode.COMPILATION_ERROR, e, source.getSourceLocation(), e.getMessage());
        }
    }

    private static LetClause let(VarIdentifier name, Expression value) {
        LetClause let = new LetClause(at(value, hidden(name)), value);
        let.setSourceLocation(value.getSourceLocation());
        return let;
    }

    private static VariableExpr hidden(VarIdentifier name) {
        VariableExpr variable = new VariableExpr(name);
        variable.addHint(ExcludeFromSelectStarAnnotation.INSTANCE);
        return variable;
    }

    private static <T extends AbstractExpression> T at(Expression place, T expression) {
        expression.setSourceLocation(place.getSourceLocation());
        return expression;
    }
}
