package org.asterixjedi.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.asterixjedi.Edit;
import org.asterixjedi.Jedi;
import org.asterixjedi.cli.compare.TreeReaders;
import org.asterixjedi.cli.input.Document;
import org.asterixjedi.cli.input.InputFile;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Progress;
import org.asterixjedi.cli.terminal.Style;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        customSynopsis = "jedi diff A B [--json | --patch] [OPTION]...",
        description = {
            "Show the fewest edits that turn one document into another.",
            "Exits with 0 if they are equal, and with 1 if not."
        },
        footer = {"  jedi diff old.json new.json --ignore /updated", "  cat new.json | jedi diff old.json - --json"})
final class DiffCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "A", description = "A file of one document; - is standard input.")
    private String first = "";

    @Parameters(index = "1", paramLabel = "B", description = "The same.")
    private String second = "";

    @Option(names = "--json", description = "Print {\"distance\", \"edits\"}, with the edits as jedi_diff gives them.")
    private boolean json;

    @Option(names = "--patch", description = "Print a JSON Patch (RFC 6902) that turns A into B.")
    private boolean patch;

    @Mixin
    private TreeFlags treeFlags = new TreeFlags();

    @Option(names = "--encoding", paramLabel = "NAME", description = Arguments.ENCODING)
    private @Nullable String encoding;

    DiffCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        InputFile.requireOneStandardInput(List.of(first), second);
        if (patch && json) {
            throw new UserError("give either --json or --patch");
        }
        if (patch) {
            String operations = compare((jedi, a, b) -> jedi.patch(a.json(), b.json()));
            terminal.print(operations);
            return operations.equals("[]") ? 0 : 1;
        }
        List<Edit> edits = compare((jedi, a, b) -> jedi.diff(jedi.parse(a.parser()), jedi.parse(b.parser())));
        if (json) {
            terminal.print(edits.stream()
                    .map(Edit::toJson)
                    .collect(Collectors.joining(",", "{\"distance\":" + edits.size() + ",\"edits\":[", "]}")));
        } else {
            terminal.print(Style.BOLD, "distance " + edits.size());
            edits.forEach(this::print);
        }
        return edits.isEmpty() ? 0 : 1;
    }

    private interface Comparison<T> {
        T of(Jedi jedi, Document a, Document b) throws IOException;
    }

    private <T> T compare(Comparison<T> comparison) throws IOException {
        // The comparison has this JVM to itself.
        Jedi jedi = treeFlags.jedi().withMemoryBudget(Runtime.getRuntime().maxMemory() / 2);
        Progress progress = terminal.progress("Comparing");
        try (progress) {
            Document a = Arguments.document(first, encoding, terminal);
            Document b = Arguments.document(second, encoding, terminal);
            warnOfUnmatchedPaths(List.of(a, b));
            return comparison.of(jedi, a, b);
        }
    }

    /** The Java API does not tell, so this takes trees of its own. */
    private void warnOfUnmatchedPaths(List<Document> documents) {
        TreeOptions options = treeFlags.options();
        if (!options.equals(TreeOptions.NONE)) {
            TreeReaders readers = new TreeReaders(options);
            documents.forEach(document -> document.tree(readers.newReader(), new Tree()));
            readers.adviseFrom(documents);
            readers.warnOfUnmatchedPaths(terminal);
        }
    }

    private void print(Edit edit) {
        String before = node(edit, edit.oldLabel());
        String after = node(edit, edit.newLabel());
        switch (edit.op()) {
            case DELETE -> terminal.print(Style.RED, "- " + place(edit.from()) + ": " + before);
            case INSERT -> terminal.print(Style.GREEN, "+ " + place(edit.to()) + ": " + after);
            case RENAME -> {
                String move = Objects.equals(edit.from(), edit.to()) ? "" : " → " + place(edit.to());
                terminal.print(
                        Style.YELLOW, "~ " + place(edit.from()) + move + ": " + before + " → " + edit.newLabel());
            }
        }
    }

    private static String place(@Nullable String pointer) {
        return pointer == null || pointer.isEmpty() ? "(root)" : pointer;
    }

    /** Labels are JSON text, so that 7 and "7" differ plainly. */
    private static String node(Edit edit, @Nullable String label) {
        return switch (edit.node()) {
            case LITERAL -> String.valueOf(label);
            case KEY -> "key " + label;
            case OBJECT, ARRAY -> edit.node().name().toLowerCase(Locale.ROOT);
        };
    }
}
