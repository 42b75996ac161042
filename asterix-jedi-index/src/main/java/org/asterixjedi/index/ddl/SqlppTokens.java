package org.asterixjedi.index.ddl;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.apache.asterix.lang.sqlpp.parser.JavaCharStream;
import org.apache.asterix.lang.sqlpp.parser.SQLPPParserConstants;
import org.apache.asterix.lang.sqlpp.parser.SQLPPParserTokenManager;
import org.apache.asterix.lang.sqlpp.parser.Token;
import org.apache.hyracks.api.exceptions.SourceLocation;

/** The tokens of a SQL++ text, from the engine's own lexer, each with its offset in the text. */
final class SqlppTokens {
    private final List<Token> tokens = new ArrayList<>();
    private final int[] offsets;

    SqlppTokens(String text) {
        SQLPPParserTokenManager lexer = new SQLPPParserTokenManager(new JavaCharStream(new StringReader(text)));
        lexer.hintCollector = new HashMap<>();
        boolean complete = true;
        try {
            for (Token token = lexer.getNextToken();
                    token.kind != SQLPPParserConstants.EOF;
                    token = lexer.getNextToken()) {
                tokens.add(token);
            }
        } catch (Error lexical) {
            // The lexer reports bad text by errors of several classes. The parser meets the same one, and words it.
            complete = false;
        }
        offsets = new int[tokens.size() + 1];
        findOffsets(text);
        // After a lexical error, the text that follows the last token must stay for the parser to see.
        offsets[tokens.size()] = complete || tokens.isEmpty()
                ? text.length()
                : Math.min(
                        text.length(),
                        offsets[tokens.size() - 1]
                                + tokens.get(tokens.size() - 1).image.length());
    }

    int count() {
        return tokens.size();
    }

    /** The kind of a token, as in {@link SQLPPParserConstants}; EOF from the last on. */
    int kind(int position) {
        return position < tokens.size() ? tokens.get(position).kind : SQLPPParserConstants.EOF;
    }

    String image(int position) {
        return position < tokens.size() ? tokens.get(position).image : "the end of the statement";
    }

    /** Where a token starts in the text. */
    int offset(int position) {
        return offsets[position];
    }

    SourceLocation location(int position) {
        Token token = tokens.get(Math.min(position, tokens.size() - 1));
        return new SourceLocation(token.beginLine, token.beginColumn);
    }

    /** Tokens know only their line and column, which tabs and escapes shift. So this counts as the lexer does. */
    private void findOffsets(String text) {
        CountingStream characters = new CountingStream(text);
        try {
            for (int position = 0; position < tokens.size(); ) {
                int offset = characters.consumed;
                characters.BeginToken();
                Token token = tokens.get(position);
                if (characters.getBeginLine() == token.beginLine && characters.getBeginColumn() == token.beginColumn) {
                    offsets[position++] = offset;
                }
            }
        } catch (IOException e) {
            throw new IllegalStateException("a token starts outside its text", e);
        }
    }

    private static final class CountingStream extends JavaCharStream {
        private int consumed;

        CountingStream(String text) {
            super(new StringReader(text));
        }

        @Override
        protected char ReadByte() throws IOException {
            consumed++;
            return super.ReadByte();
        }
    }
}
