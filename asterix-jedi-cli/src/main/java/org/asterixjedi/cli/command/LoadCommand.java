package org.asterixjedi.cli.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.data.DatasetName;
import org.asterixjedi.cli.data.Loader;
import org.asterixjedi.cli.input.InputFile;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.internal.tree.TreeOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "load",
        customSynopsis = "jedi load FILE --dataset DATAVERSE.NAME [--url URL] [--append] [--ignore PATH]...",
        description = {
            "Store a file's documents on a server, and index them.",
            "Creates what is missing, stores each as {\"row\": n, \"doc\": ...} and builds a JSIM index on doc,"
                    + " which serves queries that ignore the same paths."
        },
        footer = {
            "  jedi load products.jsonl --dataset shop.Products --ignore /id",
            "  jedi load more.jsonl --dataset shop.Products --ignore /id --append"
        })
final class LoadCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", description = Arguments.FILE)
    private String file = "";

    @Option(names = "--dataset", required = true, paramLabel = "DATAVERSE.NAME", description = "Where to store them.")
    private String dataset = "";

    @Mixin
    private UrlOption server = new UrlOption();

    @Option(names = "--append", description = "Add to a dataset that has rows, and count on from its last.")
    private boolean append;

    @Mixin
    private TreeFlags treeFlags = new TreeFlags();

    LoadCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Loader loader = new Loader(terminal, server.client(), DatasetName.parse(dataset));
        TreeOptions options = treeFlags.options();
        try (InputFile input = InputFile.open(file, terminal.in())) {
            Loader.Summary summary = loader.load(input, options, append);
            terminal.print(Json.MAPPER
                    .createObjectNode()
                    .put("dataset", summary.dataset())
                    .put("documents", summary.documents())
                    .put("first_row", summary.firstRow())
                    .put("index", summary.index())
                    .toString());
        }
        return 0;
    }
}
