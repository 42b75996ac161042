package org.asterixjedi.index.ddl;

import java.util.ArrayList;
import java.util.List;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.lang.common.base.Expression;
import org.apache.asterix.lang.common.expression.FieldBinding;
import org.apache.asterix.lang.common.expression.ListConstructor;
import org.apache.asterix.lang.common.expression.LiteralExpr;
import org.apache.asterix.lang.common.expression.RecordConstructor;
import org.apache.asterix.lang.common.literal.StringLiteral;
import org.asterixjedi.internal.tree.IgnoreSet;
import org.jspecify.annotations.Nullable;

/** Reads the object after {@code WITH}. */
final class IndexOptions {
    private static final String IGNORE = "ignore";

    private IndexOptions() {}

    static IgnoreSet ignoreSet(Expression options) throws CompilationException {
        if (!(options instanceof RecordConstructor object)) {
            throw error(options, "The options of a JSIM index must be an object");
        }
        IgnoreSet ignore = null;
        for (FieldBinding option : object.getFbList()) {
            String name = text(option.getLeftExpr(), "The name of an option must be a string in quotes");
            if (!name.equals(IGNORE)) {
                throw error(
                        option.getLeftExpr(),
                        "Unknown option \"" + name + "\" of a JSIM index. The known options are: " + IGNORE);
            }
            if (ignore != null) {
                throw error(option.getLeftExpr(), "The option \"" + IGNORE + "\" is given twice");
            }
            ignore = paths(option.getRightExpr());
        }
        return ignore == null ? IgnoreSet.NONE : ignore;
    }

    private static IgnoreSet paths(Expression value) throws CompilationException {
        String expected = "The option \"" + IGNORE + "\" must be an array of strings, such as [\"/id\"]";
        if (!(value instanceof ListConstructor array)) {
            throw error(value, expected);
        }
        List<String> paths = new ArrayList<>();
        for (Expression item : array.getExprList()) {
            paths.add(text(item, expected));
        }
        try {
            return IgnoreSet.of(paths);
        } catch (IllegalArgumentException e) {
            throw error(value, e.getMessage());
        }
    }

    private static String text(Expression expression, String otherwise) throws CompilationException {
        if (expression instanceof LiteralExpr literal && literal.getValue() instanceof StringLiteral string) {
            return string.getValue();
        }
        throw error(expression, otherwise);
    }

    private static CompilationException error(Expression at, @Nullable String message) {
        return new CompilationException(ErrorCode.COMPILATION_ERROR, at.getSourceLocation(), message);
    }
}
