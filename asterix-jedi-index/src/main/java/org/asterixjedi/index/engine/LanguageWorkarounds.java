package org.asterixjedi.index.engine;

import java.io.Reader;
import java.util.Collection;
import java.util.Optional;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.metadata.DataverseName;
import org.apache.asterix.lang.common.base.ILangExpression;
import org.apache.asterix.lang.common.base.IParser;
import org.apache.asterix.lang.common.base.IParserFactory;
import org.apache.asterix.lang.common.base.IQueryRewriter;
import org.apache.asterix.lang.common.base.IReturningStatement;
import org.apache.asterix.lang.common.rewrites.LangRewritingContext;
import org.apache.asterix.lang.common.statement.FunctionDecl;
import org.apache.asterix.lang.common.statement.ViewDecl;
import org.apache.asterix.lang.common.struct.VarIdentifier;
import org.apache.asterix.lang.sqlpp.rewrites.SqlppQueryRewriter;
import org.apache.asterix.lang.sqlpp.rewrites.SqlppRewriterFactory;
import org.apache.asterix.lang.sqlpp.visitor.base.AbstractSqlppSimpleExpressionVisitor;
import org.jspecify.annotations.Nullable;

/** Corrects a statement, and the functions and views that it uses, before AsterixDB resolves their names. */
public final class LanguageWorkarounds extends SqlppRewriterFactory {
    private final IParserFactory parsers;
    private final AbstractSqlppSimpleExpressionVisitor calls;

    /** {@code calls} rewrites the calls that stand for subqueries, before any workaround. */
    public LanguageWorkarounds(IParserFactory parsers, AbstractSqlppSimpleExpressionVisitor calls) {
        super(parsers);
        this.parsers = parsers;
        this.calls = calls;
    }

    @Override
    public IQueryRewriter createQueryRewriter() {
        return new SqlppQueryRewriter(parsers) {
            @Override
            public void rewrite(
                    LangRewritingContext context,
                    IReturningStatement statement,
                    boolean allowNonStoredUdfCalls,
                    boolean inlineUdfsAndViews,
                    @Nullable Collection<VarIdentifier> parameters)
                    throws CompilationException {
                for (FunctionDecl function : context.getDeclaredFunctions().values()) {
                    correct(function, context);
                }
                for (ViewDecl view : context.getDeclaredViews().values()) {
                    correct(view, context);
                }
                correct(statement, context.getMetadataProvider().getDefaultDataverseName(), parameters, context);
                InsertedParameterWorkaround.apply(statement);
                new SqlppQueryRewriter(correctingStoredBodies(context))
                        .rewrite(context, statement, allowNonStoredUdfCalls, inlineUdfsAndViews, parameters);
            }
        };
    }

    /** The engine parses a stored function or view when a statement uses it. */
    private IParserFactory correctingStoredBodies(LangRewritingContext context) {
        return Reflection.overriding(IParserFactory.class, parsers, "createParser", text -> {
            IParser parser = parsers.createParser((Reader) text.get(0));
            return Optional.of(Reflection.observing(IParser.class, parser, (method, parsed) -> {
                if (parsed instanceof FunctionDecl function) {
                    correct(function, context);
                } else if (parsed instanceof ViewDecl view) {
                    correct(view, context);
                }
            }));
        });
    }

    private void correct(FunctionDecl function, LangRewritingContext context) throws CompilationException {
        if (function.getNormalizedFuncBody() == null) {
            correct(
                    function.getFuncBody(),
                    function.getSignature().getDataverseName(),
                    function.getParamList(),
                    context);
        }
    }

    private void correct(ViewDecl view, LangRewritingContext context) throws CompilationException {
        if (view.getNormalizedViewBody() == null) {
            correct(view.getViewBody(), view.getViewName().getDataverseName(), null, context);
        }
    }

    /** Works in place. Doing so again changes nothing. */
    private void correct(
            ILangExpression code,
            @Nullable DataverseName dataverse,
            @Nullable Collection<VarIdentifier> parameters,
            LangRewritingContext context)
            throws CompilationException {
        code.accept(calls, null);
        if (Workaround.DATASET_IN_AGGREGATE.isOn()) {
            code.accept(new AggregateWorkaround(context, dataverse), null);
        }
        if (parameters != null && !parameters.isEmpty() && Workaround.PARAMETER_IN_AGGREGATE.isOn()) {
            code.accept(new ParameterWorkaround(parameters), null);
        }
    }
}
