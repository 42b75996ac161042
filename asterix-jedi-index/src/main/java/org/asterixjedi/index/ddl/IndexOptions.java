package org.asterixjedi.index.ddl;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.lang.common.base.Expression;
import org.apache.asterix.lang.common.expression.FieldBinding;
import org.apache.asterix.lang.common.expression.ListConstructor;
import org.apache.asterix.lang.common.expression.LiteralExpr;
import org.apache.asterix.lang.common.expression.RecordConstructor;
import org.asterixjedi.index.catalog.IndexDefinition;
import org.asterixjedi.internal.jsim.IndexFormat;
import org.asterixjedi.internal.jsim.Prefixes;
import org.asterixjedi.internal.tree.TreeOption;
import org.asterixjedi.internal.tree.TreeOptions;
import org.asterixjedi.internal.words.WordFrequencies;
import org.jspecify.annotations.Nullable;

/** Reads the object after {@code WITH}. */
final class IndexOptions {
    private static final List<String> NAMES = Stream.concat(
                    TreeOption.keys().stream(), Stream.of(IndexDefinition.WORDS, IndexDefinition.MAX_DISTANCE))
            .toList();

    private IndexOptions() {}

    static IndexDefinition read(List<String> path, Expression written) throws CompilationException {
        if (!(written instanceof RecordConstructor object)) {
            throw error(written, "The options of a JSIM index must be an object");
        }
        TreeOptions options = TreeOptions.NONE;
        IndexFormat format = IndexFormat.NODES;
        Prefixes prefixes = null;
        Set<String> given = new HashSet<>();
        for (FieldBinding option : object.getFbList()) {
            String name = name(option.getLeftExpr());
            if (!given.add(name)) {
                throw error(option.getLeftExpr(), "The option \"" + name + "\" is given twice");
            }
            if (name.equals(IndexDefinition.WORDS)) {
                format = format(option.getRightExpr());
                continue;
            }
            if (name.equals(IndexDefinition.MAX_DISTANCE)) {
                if (!(plainValue(option.getRightExpr()) instanceof Long edits) || edits > Prefixes.GREATEST_DISTANCE) {
                    throw error(
                            option.getRightExpr(),
                            "The option \"" + name + "\" must be a whole number from 0 to "
                                    + Prefixes.GREATEST_DISTANCE);
                }
                prefixes = new Prefixes(edits.intValue(), "");
                continue;
            }
            try {
                options = options.with(name, plainValue(option.getRightExpr()));
            } catch (TreeOption.WrongTypeException e) {
                throw error(option.getRightExpr(), "The option \"" + name + "\" must be " + e.expected());
            } catch (IllegalArgumentException e) {
                throw error(option.getRightExpr(), e.getMessage());
            }
        }
        if (prefixes != null && format == IndexFormat.WORDS) {
            throw error(written, "An index of words counts no edits, so it takes no \"max_distance\"");
        }
        return new IndexDefinition(path, options, prefixes == null ? format : IndexFormat.PREFIXES, prefixes);
    }

    private static IndexFormat format(Expression written) throws CompilationException {
        if (plainValue(written) instanceof Boolean words) {
            return words ? IndexFormat.WORDS : IndexFormat.NODES;
        }
        throw error(written, "The option \"" + IndexDefinition.WORDS + "\" must be true or false");
    }

    private static String name(Expression written) throws CompilationException {
        if (!(plainValue(written) instanceof String name)) {
            throw error(written, "The name of an option must be a string in quotes");
        }
        if (name.equals(WordFrequencies.OPTION)) {
            throw error(
                    written,
                    "The option \"" + name
                            + "\" is no part of an index. Give it to jedi_overlap: an index of words serves any frequencies");
        }
        if (!NAMES.contains(name)) {
            throw error(
                    written,
                    "Unknown option \"" + name + "\" of a JSIM index. The known options are: "
                            + String.join(", ", NAMES));
        }
        return name;
    }

    /** A literal or a list as {@link TreeOptions} takes it. Anything else is null, which suits no option. */
    private static @Nullable Object plainValue(Expression written) {
        if (written instanceof ListConstructor list) {
            return list.getExprList().stream().map(IndexOptions::plainValue).toList();
        }
        return written instanceof LiteralExpr literal ? literal.getValue().getValue() : null;
    }

    private static CompilationException error(Expression at, @Nullable String message) {
        return new CompilationException(ErrorCode.COMPILATION_ERROR, at.getSourceLocation(), message);
    }
}
