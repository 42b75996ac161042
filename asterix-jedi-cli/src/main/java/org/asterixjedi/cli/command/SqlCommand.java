package org.asterixjedi.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.asterixjedi.cli.client.Query;
import org.asterixjedi.cli.client.QueryClient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sql", mixinStandardHelpOptions = true, description = "Runs SQL++ statements on a server.")
final class SqlCommand implements Callable<Integer> {
    @Parameters(arity = "0..1")
    private String file = "-";

    @Option(names = "--url")
    private URI url = URI.create("http://127.0.0.1:19002");

    @Override
    public Integer call() throws IOException {
        String text = file.equals("-") ? new String(System.in.readAllBytes(), UTF_8) : Files.readString(Path.of(file));
        new QueryClient(url)
                .stream(
                                Query.of(text.strip()),
                                row -> System.out.println(
                                        row.isTextual() && text.stripLeading().startsWith("EXPLAIN")
                                                ? row.asText()
                                                : row))
                        .warnings()
                        .forEach(warning -> System.err.println("warning: " + warning));
        return 0;
    }
}
