package org.asterixjedi.cli.command;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.client.Query;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.client.QueryResult;
import org.asterixjedi.cli.client.SelectOrder;
import org.asterixjedi.cli.input.Destination;
import org.asterixjedi.cli.input.InputFile;
import org.asterixjedi.cli.input.TableShape;
import org.asterixjedi.cli.output.Layout;
import org.asterixjedi.cli.output.Output;
import org.asterixjedi.cli.support.OnExit;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Progress;
import org.asterixjedi.cli.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sql",
        customSynopsis = "jedi sql [FILE | -] [--url URL] [--param NAME=JSON|@FILE]... [OPTION]...",
        description = "Run SQL++ statements on a server, and print the rows as JSON Lines or a table.",
        footer = {
            "  echo 'SELECT VALUE jedi([1, 2], [2, 1]);' | jedi sql",
            "  jedi sql lookup.sqlpp --param q=@order.json --param tau=3"
        })
final class SqlCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "The statements. Default: standard input.")
    private String file = "-";

    @Mixin
    private UrlOption server = new UrlOption();

    @Option(names = "--param", paramLabel = "NAME=JSON|@FILE", description = "The value of $NAME. May be repeated.")
    private Map<String, String> parameters = new LinkedHashMap<>();

    @Option(names = "--raw", description = "Print a row that is a string as plain text, as for EXPLAIN.")
    private boolean raw;

    @Mixin
    private OutputFlags outputFlags = new OutputFlags();

    SqlCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (raw && outputFlags.areGiven()) {
            throw new UserError("--raw prints plain text, so it goes with neither --output nor --to");
        }
        QueryClient client = server.client();
        InputFile.requireOneStandardInput(List.of(file), parameters.containsValue("@-") ? "-" : "");
        String statements;
        try (InputFile input = InputFile.open(file, terminal.in())) {
            statements = input.text();
        }
        try (Output output = outputFlags.open(terminal)) {
            TableShape shape = new TableShape();
            output.start(Layout.ofDocuments(shape));
            if (!statements.isBlank()) {
                shape.addColumns(run(client, statements, output));
            }
            String note = output.finish();
            if (!note.isEmpty()) {
                terminal.summarize(note.substring("; ".length()));
            }
        }
        return 0;
    }

    /** Returns the columns for a table. */
    private List<String> run(QueryClient client, String statements, Output output) throws IOException {
        String id = UUID.randomUUID().toString();
        // The server adds a semicolon, which a comment on the last line must not swallow.
        Query query = withParameters(Query.of(statements + "\n")
                .withId(id)
                .option("plan-format", "string")
                .option("logical-plan", output.isTable()));
        Set<String> columns = new LinkedHashSet<>();
        OnExit cancellation = new OnExit(() -> client.cancel(id));
        try (cancellation;
                Progress progress = terminal.progress("Running")) {
            QueryResult result = client.stream(query, row -> {
                progress.hide();
                if (output.isTable()) {
                    row.fieldNames().forEachRemaining(columns::add);
                }
                print(row, output);
            });
            result.warnings().forEach(terminal::warn);
            return SelectOrder.of(columns, result.plan());
        } finally {
            terminal.flush();
        }
    }

    private Query withParameters(Query plain) throws IOException {
        Query query = plain;
        for (Map.Entry<String, String> parameter : parameters.entrySet()) {
            String name = parameter.getKey().replaceFirst("^\\$", "");
            if (!name.matches("\\p{L}[\\p{L}\\d_]*")) {
                throw new UserError("--param: '" + name + "' is not a name of letters, digits and underscores");
            }
            query = query.with(
                    name,
                    new RawValue(Arguments.json("--param " + name, parameter.getValue(), Destination.QUERY, terminal)
                            .json()));
        }
        return query;
    }

    private void print(JsonNode row, Output output) {
        if (raw && row.isTextual()) {
            row.asText().lines().forEach(terminal::print);
            return;
        }
        try {
            output.add(Json.MAPPER.writeValueAsString(row));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
