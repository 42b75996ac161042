package org.asterixjedi.index.catalog;

import java.io.Serializable;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.jsim.DocumentKeys;
import org.asterixjedi.internal.jsim.IndexFormat;
import org.asterixjedi.internal.jsim.Prefixes;
import org.asterixjedi.internal.tree.TreeOptions;
import org.jspecify.annotations.Nullable;

/**
 * What a JSIM index is declared on.
 *
 * @param path the steps to the indexed field; none for the whole record
 * @param prefixes for {@link IndexFormat#PREFIXES} only
 */
public record IndexDefinition(
        List<String> path,
        TreeOptions options,
        IndexFormat format,
        @Nullable Prefixes prefixes) implements Serializable {
    /** The option that asks for {@link IndexFormat#WORDS}. */
    public static final String WORDS = "words";

    /** The option that asks for {@link IndexFormat#PREFIXES}. */
    public static final String MAX_DISTANCE = "max_distance";

    private static final Pattern PLAIN_STEP = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

    public IndexDefinition {
        path = List.copyOf(path);
    }

    /** An index for the edit distance. */
    public IndexDefinition(List<String> path, TreeOptions options) {
        this(path, options, IndexFormat.NODES, null);
    }

    public IndexDefinition with(Prefixes other) {
        return new IndexDefinition(path, options, IndexFormat.PREFIXES, other);
    }

    public DocumentKeys newKeys() {
        return prefixes == null ? format.newKeys() : prefixes.newKeys();
    }

    /** Whether it can narrow down the records within a threshold, whose limit is NaN if that is not known. */
    public boolean serves(Threshold threshold) {
        return prefixes == null
                ? format == IndexFormat.serving(threshold.kind().measure())
                : threshold.kind().measure() == Measure.DISTANCE && threshold.mostEdits(0) <= prefixes.maxDistance();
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
