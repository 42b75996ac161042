package org.asterixjedi.cli.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.asterixjedi.cli.data.FileCollection;
import org.asterixjedi.cli.input.InputFile;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.internal.tree.TreeOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "search",
        customSynopsis = "jedi search FILE --query JSON|@FILE (--tau N | --top K) [--ignore PATH]...",
        description = {
            "Find the documents of a file that are like a query.",
            "Prints {\"row\", \"distance\", \"document\"} lines, nearest first. Rows count from 1."
        },
        footer = {
            "  jedi search films.jsonl --query '{\"title\": \"M\", \"year\": 1931}' --top 3",
            "  jedi search orders.json.gz --query @order.json --tau 2 --ignore /id"
        })
final class SearchCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", description = Arguments.FILE)
    private String file = "";

    @Option(names = "--query", required = true, paramLabel = "JSON|@FILE", description = "The document to look for.")
    private String query = "";

    @Option(
            names = "--tau",
            paramLabel = "N",
            converter = Arguments.Threshold.class,
            description = "Find all documents within N edits.")
    private @Nullable Long tau;

    @Option(names = "--top", paramLabel = "K", description = "Find the K nearest documents.")
    private @Nullable Long top;

    @Mixin
    private TreeFlags treeFlags = new TreeFlags();

    SearchCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if ((tau == null) == (top == null)) {
            throw new UserError("give either --tau or --top");
        }
        if (top != null && top < 1) {
            throw new UserError("--top must be at least 1, not " + top);
        }
        InputFile.requireOneStandardInput(file, query.equals("@-") ? "-" : "");
        TreeOptions options = treeFlags.options();
        String json = Arguments.json("--query", query, terminal);
        JsonLines lines = new JsonLines(terminal);
        try (FileCollection collection = FileCollection.read(file, options, terminal)) {
            Consumer<FileCollection.Match> print = match -> lines.print(line -> {
                line.writeNumberField("row", match.row());
                line.writeNumberField("distance", match.distance());
                line.writeFieldName("document");
                line.writeRawValue(collection.document(match.row()));
            });
            if (tau != null) {
                collection.within(json, tau, print);
            } else if (top != null) {
                collection.nearest(json, top, print);
            }
        }
        return 0;
    }
}
