package org.asterixjedi.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.asterixjedi.cli.data.DatasetName;
import org.asterixjedi.cli.data.Loader;
import org.asterixjedi.cli.input.Destination;
import org.asterixjedi.cli.input.Documents;
import org.asterixjedi.cli.output.Output;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.internal.tree.TreeOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "load",
        customSynopsis = "jedi load FILE... --dataset DATAVERSE.NAME [--url URL] [--append] [--words] [OPTION]...",
        description = {
            "Store the documents of files on a server, and index them.",
            "Creates what is missing, stores each as {\"row\": n, \"doc\": ...} and builds a JSIM index on doc,"
                    + " which serves queries that ignore the same paths."
        },
        footer = {
            "  jedi load products.jsonl --dataset shop.Products --ignore /id",
            "  jedi load more.jsonl --dataset shop.Products --ignore /id --append"
        })
final class LoadCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = Arguments.FILES)
    private List<String> files = new ArrayList<>();

    @Option(names = "--dataset", required = true, paramLabel = "DATAVERSE.NAME", description = "Where to store them.")
    private String dataset = "";

    @Mixin
    private UrlOption server = new UrlOption();

    @Option(names = "--append", description = "Add to a dataset that has rows, and count on from its last.")
    private boolean append;

    @Option(names = "--words", description = "Also build an index of words, which serves jedi_overlap.")
    private boolean words;

    @Option(
            names = "--max-distance",
            paramLabel = "K",
            description = "Build a small index that is cheap to write, and serves a tau of at most K.")
    private @Nullable Integer maxDistance;

    @Mixin
    private TreeFlags treeFlags = new TreeFlags();

    @Mixin
    private InputFlags input = new InputFlags();

    LoadCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (maxDistance != null && (maxDistance < 0 || maxDistance > 1_000)) {
            throw new UserError("--max-distance must be from 0 to 1,000, not " + maxDistance);
        }
        Loader loader = new Loader(terminal, server.client(), DatasetName.parse(dataset));
        TreeOptions options = treeFlags.options();
        try (Documents documents = input.open(files, Destination.STORE, terminal)) {
            Loader.Summary summary = loader.load(documents, options, append, words, maxDistance);
            Output.print(terminal, json -> {
                json.writeStringField("dataset", summary.dataset());
                json.writeNumberField("documents", summary.documents());
                json.writeNumberField("first_row", summary.firstRow());
                json.writeStringField("index", summary.index());
                if (summary.wordsIndex() != null) {
                    json.writeStringField("words_index", summary.wordsIndex());
                }
                if (documents.namesFiles()) {
                    writeFiles(json, documents, summary.firstRow() - 1);
                }
            });
            terminal.summarize(documents.summary() + "; stored in " + summary.dataset() + loader.adviceOnName());
        }
        return 0;
    }

    private static void writeFiles(JsonGenerator json, Documents documents, long rowsBefore) throws IOException {
        json.writeArrayFieldStart("files");
        for (Documents.FileRows file : documents.fileRows()) {
            json.writeStartObject();
            json.writeStringField("file", file.file());
            json.writeNumberField("first_row", rowsBefore + file.firstRow());
            json.writeNumberField("rows", file.rows());
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
