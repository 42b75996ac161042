package org.asterixjedi.cli.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.asterixjedi.cli.input.Document;
import org.asterixjedi.cli.input.KnownPaths;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.internal.tree.JsonTreeReader;
import org.asterixjedi.internal.tree.TreeOption;
import org.asterixjedi.internal.tree.TreeOptions;

/** Makes a command's readers of trees, one for each thread, and so can tell which paths none of them met. */
public final class TreeReaders {
    private final TreeOptions options;
    private final List<JsonTreeReader> readers = new CopyOnWriteArrayList<>();
    private final List<List<Document>> samples = new ArrayList<>();
    private final Map<String, String> flagsByPath = new HashMap<>();

    public TreeReaders(TreeOptions options) {
        this.options = options;
    }

    /** Readers with a model's options, which also leave out what these do. */
    public TreeReaders under(TreeOptions model) {
        return new TreeReaders(model.with(
                TreeOption.IGNORE.key(),
                Stream.concat(model.ignoredPaths().stream(), ignoredPaths().stream())
                        .toList()));
    }

    public List<String> ignoredPaths() {
        return options.ignoredPaths();
    }

    public JsonTreeReader newReader() {
        JsonTreeReader reader = new JsonTreeReader(options);
        readers.add(reader);
        return reader;
    }

    /** Where to look for the member that a path was meant to name. The list may fill later. */
    public void adviseFrom(List<Document> sample) {
        samples.add(sample);
    }

    /** For an ignored path that is not from {@code --ignore}. */
    public void nameFlag(String path, String flag) {
        flagsByPath.put(path, flag);
    }

    /** For when all documents have been read. Says nothing if there was none. */
    public void warnOfUnmatchedPaths(Terminal terminal) {
        if (readers.isEmpty()) {
            return;
        }
        List<String> unmatched = new ArrayList<>(readers.get(0).unmatchedPaths());
        readers.forEach(reader -> unmatched.retainAll(reader.unmatchedPaths()));
        unmatched.forEach(path -> complainOf(path, terminal));
    }

    /** Of a path that matched nothing: a warning if it was to be left out, and an error if it was to be compared. */
    public void complainOf(String path, Terminal terminal) {
        if (options.onlyPaths().contains(path)) {
            throw unknownPath("no row has the path \"" + path + "\" to compare", path, "");
        }
        terminal.warn("the path " + Text.shellWord(path) + " matched nothing; " + advice(path));
    }

    UserError unknownPath(String message, String path, String moreAdvice) {
        return new UserError(message + "; "
                + meantBy(path)
                        .map(meant -> "did you mean " + Text.shellWord(meant) + "?")
                        .orElse("each step of a path names one key, and a / in a key is ~1" + moreAdvice));
    }

    boolean keepsOnlySome() {
        return !options.onlyPaths().isEmpty();
    }

    private Optional<String> meantBy(String path) {
        return KnownPaths.meantBy(path, samples.stream().flatMap(List::stream).toList());
    }

    private String advice(String path) {
        if (!options.ignoredPaths().contains(path)) {
            return "see to its spelling, and that the shell does not expand it";
        }
        Optional<String> meant = meantBy(path);
        if (meant.isPresent()) {
            return "write " + flagsByPath.getOrDefault(path, "--ignore") + " " + Text.shellWord(meant.get());
        }
        return path.contains("*") || path.matches(".*/\\d+(/.*)?")
                ? "each step of it names one key, and --ignore-glob takes * for any key or item"
                : "case counts, a / in a key is ~1, and --ignore-glob " + Text.shellWord("/**" + path)
                        + " looks at every depth";
    }
}
