package org.asterixjedi.index.catalog;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.asterixjedi.internal.jsim.IndexFormat;
import org.asterixjedi.internal.tree.TreeOptions;

/**
 * What a JSIM index is declared on.
 *
 * @param path the steps to the indexed field; none for the whole record
 */
public record IndexDefinition(List<String> path, TreeOptions options, IndexFormat format) {
    /** The option that asks for {@link IndexFormat#WORDS}. */
    public static final String WORDS = "words";

    private static final Pattern PLAIN_STEP = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

    public IndexDefinition {
        path = List.copyOf(path);
    }

    /** An index for the edit distance. */
    public IndexDefinition(List<String> path, TreeOptions options) {
        this(path, options, IndexFormat.NODES);
    }

    /** The path as the DDL has it, such as {@code details.spec} or {@code *}. */
    public String pathText() {
        return path.isEmpty() ? "*" : path.stream().map(IndexDefinition::quoted).collect(Collectors.joining("."));
    }

    private static String quoted(String step) {
        return PLAIN_STEP.matcher(step).matches()
                ? step
                : '`' + step.replace("\\", "\\\\").replace("`", "\\`") + '`';
    }
}
