package org.asterixjedi.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.client.Query;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.server.EmbeddedCluster;
import org.asterixjedi.cli.support.TemporaryFolder;
import org.asterixjedi.cli.terminal.Progress;
import org.asterixjedi.cli.terminal.Style;
import org.asterixjedi.cli.terminal.Terminal;
import picocli.CommandLine.Command;

/** Runs the steps of demo.sqlpp, which blank lines separate, and shows each with its rows. */
@Command(
        name = "demo",
        description =
                "Show a lookup, its plan, top-k, a join and a diff on a throw-away cluster, then group and link files.",
        footer = "  jedi demo")
final class DemoCommand implements Callable<Integer> {
    private final Terminal terminal;

    DemoCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        List<JsonNode> films = Json.MAPPER
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(BundledFiles.text("demo/films.jsonl"))
                .readAll();
        try (Progress progress = terminal.progress("Starting AsterixDB");
                EmbeddedCluster cluster =
                        EmbeddedCluster.builder().partitionsPerNode(2).start()) {
            progress.hide();
            for (String step : BundledFiles.text("demo/demo.sqlpp").split("\n\n", -1)) {
                show(cluster.client(), step, films);
            }
        }
        terminal.print(
                Style.CYAN,
                "-- The matcher estimates which rows are the same thing. It needs no threshold and no server.");
        int status = runOn(List.of("customers.csv"), "dedup", "--id", "/id", "--groups");
        terminal.print(Style.CYAN, "-- It also links sources whose keys and wording differ.");
        status = Math.max(status, runOn(List.of("archive.jsonl", "shop.csv"), "link"));
        terminal.print(
                Style.CYAN,
                "-- Now try files of your own:  jedi dedup FILE --groups --report groups.html,  or  jedi link A B");
        return status;
    }

    /** Shows some bundled files, and a command's result for them. */
    private int runOn(List<String> files, String command, String... flags) throws IOException {
        try (TemporaryFolder folder = TemporaryFolder.create()) {
            List<String> arguments = new ArrayList<>(List.of(command, "--quiet"));
            arguments.addAll(List.of(flags));
            for (String name : files) {
                String text = BundledFiles.text("demo/" + name);
                terminal.print(Style.BOLD, "$ cat " + name);
                text.lines().forEach(line -> terminal.print("  " + line));
                arguments.add(
                        Files.writeString(folder.path().resolve(name), text).toString());
            }
            terminal.print(
                    Style.BOLD,
                    String.join(" ", "$ jedi", command, String.join(" ", files), String.join(" ", flags))
                            .strip());
            int status = JediCommand.run(terminal, arguments.toArray(String[]::new));
            terminal.print("");
            return status;
        }
    }

    private void show(QueryClient client, String step, List<JsonNode> films) {
        step.lines().forEach(line -> terminal.print(line.startsWith("--") ? Style.CYAN : Style.BOLD, line));
        terminal.flush();
        if (step.contains(";")) {
            Query query = Query.of(step)
                    .option("plan-format", "string")
                    .with("films", films)
                    .with("q", films.get(0).path("doc"));
            client.stream(query, this::print);
            terminal.print("");
        }
    }

    private void print(JsonNode row) {
        if (row.isTextual()) {
            // Of a plan, the operators that do the search.
            row.asText()
                    .lines()
                    .filter(line -> line.contains("JSIM") || line.contains("by_doc"))
                    .forEach(line -> terminal.print("  ... " + line.strip() + " ..."));
        } else {
            terminal.print("  " + row);
        }
    }
}
