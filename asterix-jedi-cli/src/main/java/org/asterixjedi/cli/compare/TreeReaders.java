package org.asterixjedi.cli.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.internal.tree.JsonTreeReader;
import org.asterixjedi.internal.tree.TreeOptions;

/** Makes a command's readers of trees, one for each thread, and so can tell which ignored paths none of them met. */
public final class TreeReaders {
    private final TreeOptions options;
    private final List<JsonTreeReader> readers = new CopyOnWriteArrayList<>();

    public TreeReaders(TreeOptions options) {
        this.options = options;
    }

    public JsonTreeReader newReader() {
        JsonTreeReader reader = new JsonTreeReader(options);
        readers.add(reader);
        return reader;
    }

    /** For when all documents have been read. Says nothing if there was none. */
    public void warnOfUnmatchedPaths(Terminal terminal) {
        if (readers.isEmpty()) {
            return;
        }
        List<String> unmatched = new ArrayList<>(readers.get(0).unmatchedPaths());
        readers.forEach(reader -> unmatched.retainAll(reader.unmatchedPaths()));
        unmatched.forEach(
                path -> terminal.warn("the path " + Text.shellWord(path) + " matched nothing; " + advice(path)));
    }

    private String advice(String path) {
        if (!options.ignoredPaths().contains(path)) {
            return "see to its spelling, and that the shell does not expand it";
        }
        return path.contains("*") || path.matches(".*/\\d+(/.*)?")
                ? "each step of it names one key, and --ignore-glob takes * for any key or item"
                : "case counts, and --ignore-glob " + Text.shellWord("/**" + path) + " looks at every depth";
    }
}
