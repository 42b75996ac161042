package org.asterixjedi.index.ddl;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.lang.sqlpp.parser.SQLPPParserConstants;

/**
 * The parts of one {@code CREATE INDEX ... (path | *) TYPE JSIM [WITH {...}]} that the engine's grammar lacks, as
 * positions among the {@link SqlppTokens}.
 *
 * @param create the statement's first token
 * @param star the {@code *} that stands for the whole record, or -1
 * @param type the {@code TYPE} before {@code JSIM}
 * @param end just past the statement's last token
 */
record JsimClause(int create, int star, int type, int end) {
    private static final int NONE = -1;

    /** The clauses of all statements in a text. */
    static List<JsimClause> findAll(SqlppTokens tokens) throws CompilationException {
        List<JsimClause> clauses = new ArrayList<>();
        int start = 0;
        while (start < tokens.count()) {
            int end = start;
            while (end < tokens.count() && tokens.kind(end) != SQLPPParserConstants.SEMICOLON) {
                end++;
            }
            if (tokens.kind(start) == SQLPPParserConstants.CREATE
                    && tokens.kind(start + 1) == SQLPPParserConstants.INDEX) {
                find(tokens, start, end).ifPresent(clauses::add);
            }
            start = end + 1;
        }
        for (JsimClause clause : clauses) {
            clause.checkEnding(tokens);
        }
        return clauses;
    }

    boolean isOnWholeRecord() {
        return star != NONE;
    }

    boolean hasOptions() {
        return type + 2 < end;
    }

    /** The first token of the object after {@code WITH}. */
    int options() {
        return type + 3;
    }

    private static Optional<JsimClause> find(SqlppTokens tokens, int create, int end) {
        for (int type = create + 4; type + 1 < end; type++) {
            if (tokens.kind(type - 1) == SQLPPParserConstants.RIGHTPAREN
                    && tokens.kind(type) == SQLPPParserConstants.TYPE
                    && tokens.kind(type + 1) == SQLPPParserConstants.IDENTIFIER
                    && tokens.image(type + 1).equalsIgnoreCase("jsim")) {
                boolean star = tokens.kind(type - 3) == SQLPPParserConstants.LEFTPAREN
                        && tokens.kind(type - 2) == SQLPPParserConstants.MUL;
                return Optional.of(new JsimClause(create, star ? type - 2 : NONE, type, end));
            }
        }
        return Optional.empty();
    }

    private void checkEnding(SqlppTokens tokens) throws CompilationException {
        if (!hasOptions()) {
            return;
        }
        if (tokens.kind(type + 2) != SQLPPParserConstants.WITH) {
            throw unexpected(tokens, type + 2, "WITH or \";\" after TYPE JSIM");
        }
        if (tokens.kind(options()) != SQLPPParserConstants.LEFTBRACE) {
            throw unexpected(tokens, options(), "an object after WITH, such as {\"ignore\": [\"/id\"]}");
        }
        int open = 1;
        int after = options() + 1;
        for (; after < end && open > 0; after++) {
            open += tokens.kind(after) == SQLPPParserConstants.LEFTBRACE ? 1 : 0;
            open -= tokens.kind(after) == SQLPPParserConstants.RIGHTBRACE ? 1 : 0;
        }
        if (after < end) {
            throw unexpected(tokens, after, "\";\" after the options");
        }
    }

    private static CompilationException unexpected(SqlppTokens tokens, int position, String expected) {
        return new CompilationException(
                ErrorCode.PARSE_ERROR,
                tokens.location(position),
                "Expected " + expected + ", but found " + tokens.image(position));
    }
}
