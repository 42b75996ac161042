package org.asterixjedi.index.ddl;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.asterix.common.config.DatasetConfig;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.common.functions.FunctionSignature;
import org.apache.asterix.common.metadata.DatasetFullyQualifiedName;
import org.apache.asterix.lang.common.base.Expression;
import org.apache.asterix.lang.common.base.IParser;
import org.apache.asterix.lang.common.base.IParserFactory;
import org.apache.asterix.lang.common.base.Statement;
import org.apache.asterix.lang.common.statement.CreateIndexStatement;
import org.apache.asterix.lang.common.statement.FunctionDecl;
import org.apache.asterix.lang.common.statement.ViewDecl;
import org.apache.asterix.metadata.entities.Index;
import org.apache.commons.lang3.StringUtils;
import org.apache.hyracks.api.exceptions.IWarningCollector;
import org.apache.hyracks.api.exceptions.SourceLocation;
import org.apache.hyracks.api.exceptions.Warning;
import org.asterixjedi.index.catalog.IndexDefinition;
import org.asterixjedi.index.engine.FeedWorkarounds;
import org.asterixjedi.internal.tree.TreeOptions;

/**
 * Parses a text that creates JSIM indexes.
 *
 * <p>The engine's grammar cannot be extended. So its parser gets the text with each {@link JsimClause} blanked out,
 * which leaves an ordinary CREATE INDEX and every position as it was, and those statements are then replaced.
 */
final class JsimParser implements IParser {
    private final IParserFactory stock;
    private final String text;
    private IParser parser;

    JsimParser(IParserFactory stock, String text) {
        this.stock = stock;
        this.text = text;
        this.parser = stock.createParser(text);
    }

    @Override
    public List<Statement> parse() throws CompilationException {
        return FeedWorkarounds.withFunctionNames(statements());
    }

    private List<Statement> statements() throws CompilationException {
        // Most texts need not be read twice.
        if (!StringUtils.containsIgnoreCase(text, "jsim")) {
            return parser.parse();
        }
        SqlppTokens tokens = new SqlppTokens(text);
        List<JsimClause> clauses = JsimClause.findAll(tokens);
        if (clauses.isEmpty()) {
            return parser.parse();
        }
        char[] plain = text.toCharArray();
        for (JsimClause clause : clauses) {
            blank(plain, tokens.offset(clause.type()), tokens.offset(clause.end()));
            if (clause.isOnWholeRecord()) {
                blank(plain, tokens.offset(clause.star()), tokens.offset(clause.star() + 1));
                plain[tokens.offset(clause.star())] = '_';
            }
        }
        String plainText = new String(plain);
        parser = stock.createParser(plainText);
        List<Statement> statements;
        try {
            statements = new ArrayList<>(parser.parse());
        } catch (CompilationException e) {
            throw quotingOriginal(e, plainText);
        }
        for (JsimClause clause : clauses) {
            int position = positionOf(statements, tokens.location(clause.create()));
            statements.set(position, statement((CreateIndexStatement) statements.get(position), clause, tokens));
        }
        return statements;
    }

    @Override
    public Expression parseExpression() throws CompilationException {
        return parser.parseExpression();
    }

    @Override
    public List<String> parseMultipartIdentifier() throws CompilationException {
        return parser.parseMultipartIdentifier();
    }

    @Override
    public FunctionDecl parseFunctionBody(FunctionSignature signature, List<String> parameters, boolean stored)
            throws CompilationException {
        return parser.parseFunctionBody(signature, parameters, stored);
    }

    @Override
    public ViewDecl parseViewBody(DatasetFullyQualifiedName view) throws CompilationException {
        return parser.parseViewBody(view);
    }

    @Override
    public void getWarnings(IWarningCollector collector) {
        parser.getWarnings(collector);
    }

    @Override
    public void getWarnings(Collection<? super Warning> warnings, long most) {
        parser.getWarnings(warnings, most);
    }

    @Override
    public long getTotalWarningsCount() {
        return parser.getTotalWarningsCount();
    }

    private Statement statement(CreateIndexStatement plain, JsimClause clause, SqlppTokens tokens)
            throws CompilationException {
        List<String> path = clause.isOnWholeRecord() ? List.of() : path(plain);
        IndexDefinition definition = new IndexDefinition(path, TreeOptions.NONE);
        if (clause.hasOptions()) {
            char[] options = text.substring(0, tokens.offset(clause.end())).toCharArray();
            blank(options, 0, tokens.offset(clause.options()));
            String optionsText = new String(options);
            try {
                definition =
                        IndexOptions.read(path, stock.createParser(optionsText).parseExpression());
            } catch (CompilationException e) {
                throw quotingOriginal(e, optionsText);
            }
        }
        return new CreateJsimIndexStatement(plain, definition);
    }

    private static List<String> path(CreateIndexStatement statement) throws CompilationException {
        CreateIndexStatement.IndexedElement element =
                statement.getIndexedElements().get(0);
        String problem;
        if (statement.getIndexedElements().size() > 1) {
            problem = "is on one field, not on several. Use * for the whole record";
        } else if (element.hasUnnest()) {
            problem = "takes no UNNEST. It holds an array as one document";
        } else if (element.getSourceIndicator() != Index.RECORD_INDICATOR) {
            problem = "cannot be on a field of meta()";
        } else if (element.getProjectList().get(0).second != null) {
            problem = "takes no type after its field. It holds values of any type";
        } else {
            return element.getProjectList().get(0).first;
        }
        throw new CompilationException(
                ErrorCode.COMPILATION_ERROR, element.getSourceLocation(), "A JSIM index " + problem);
    }

    private static int positionOf(List<Statement> statements, SourceLocation location) throws CompilationException {
        for (int position = 0; position < statements.size(); position++) {
            if (statements.get(position) instanceof CreateIndexStatement statement
                    && statement.getSourceLocation().equals(location)) {
                // These end in a parenthesis, as the field does.
                if (statement.getIndexType() == DatasetConfig.IndexType.LENGTH_PARTITIONED_NGRAM_INVIX
                        || statement.hasCastDefaultNull()) {
                    break;
                }
                return position;
            }
        }
        throw new CompilationException(
                ErrorCode.PARSE_ERROR, location, "TYPE JSIM must follow the indexed field, and no other option");
    }

    /** A syntax error quotes its line, which should read as the user wrote it. */
    private CompilationException quotingOriginal(CompilationException error, String parsed) {
        if (!error.matches(ErrorCode.PARSE_ERROR) || error.getParams().length != 1) {
            return error;
        }
        String message = String.valueOf(error.getParams()[0]);
        List<String> written = text.lines().toList();
        List<String> changed = parsed.lines().toList();
        for (int line = 0; line < changed.size(); line++) {
            String start = "In line " + (line + 1) + " >>";
            message = message.replace(start + changed.get(line) + "<<", start + written.get(line) + "<<");
        }
        return new CompilationException(ErrorCode.PARSE_ERROR, error.getSourceLocation(), message);
    }

    private static void blank(char[] characters, int from, int to) {
        for (int at = from; at < to; at++) {
            if ("\r\n\t".indexOf(characters[at]) < 0) {
                characters[at] = ' ';
            }
        }
    }
}
