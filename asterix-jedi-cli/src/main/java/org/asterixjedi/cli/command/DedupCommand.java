package org.asterixjedi.cli.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.asterixjedi.cli.data.FileCollection;
import org.asterixjedi.cli.data.Groups;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "dedup",
        customSynopsis = "jedi dedup FILE --tau N [--ignore PATH]... [--groups | --unique]",
        description = {
            "Find the near-duplicates in a file.",
            "Prints {\"left\", \"right\", \"distance\"} lines with left < right, in order. Rows count from 1."
        },
        footer = {
            "  jedi dedup products.jsonl --tau 2 --ignore /id --ignore /updated",
            "  jedi dedup products.jsonl --tau 1 --unique > clean.jsonl"
        })
final class DedupCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", description = Arguments.FILE)
    private String file = "";

    @Option(
            names = "--tau",
            required = true,
            paramLabel = "N",
            converter = Arguments.Threshold.class,
            description = "The most edits between two duplicates.")
    private long tau;

    @Mixin
    private TreeFlags treeFlags = new TreeFlags();

    @Option(names = "--groups", description = "Print each group of connected pairs as {\"rows\": [...]}.")
    private boolean printGroups;

    @Option(names = "--unique", description = "Print the documents, with only the first of each group.")
    private boolean printUnique;

    DedupCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (printGroups && printUnique) {
            throw new UserError("give either --groups or --unique");
        }
        JsonLines lines = new JsonLines(terminal);
        try (FileCollection collection = FileCollection.read(file, treeFlags.options(), terminal)) {
            if (printGroups) {
                groups(collection)
                        .all()
                        .forEach(rows -> lines.print(json -> {
                            json.writeArrayFieldStart("rows");
                            for (int row : rows) {
                                json.writeNumber(row);
                            }
                            json.writeEndArray();
                        }));
            } else if (printUnique) {
                groups(collection).firstRows().mapToObj(collection::document).forEach(terminal::print);
            } else {
                collection.pairs(
                        tau,
                        pair -> lines.print(json -> {
                            json.writeNumberField("left", pair.left());
                            json.writeNumberField("right", pair.right());
                            json.writeNumberField("distance", pair.distance());
                        }));
            }
        }
        return 0;
    }

    private Groups groups(FileCollection collection) throws IOException {
        Groups groups = new Groups(collection.size());
        collection.pairs(tau, groups::connect);
        return groups;
    }
}
