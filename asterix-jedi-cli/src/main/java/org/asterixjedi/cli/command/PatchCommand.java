package org.asterixjedi.cli.command;

import java.util.List;
import java.util.concurrent.Callable;
import org.asterixjedi.Jedi;
import org.asterixjedi.cli.input.InputFile;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "patch",
        customSynopsis = "jedi patch A PATCH [--encoding NAME]",
        description = "Print a document after a JSON Patch (RFC 6902).",
        footer = "  jedi diff old.json new.json --patch | jedi patch old.json -")
final class PatchCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "A", description = "A file of one document; - is standard input.")
    private String document = "";

    @Parameters(index = "1", paramLabel = "PATCH", description = "A file of one array of operations.")
    private String patch = "";

    @Option(names = "--encoding", paramLabel = "NAME", description = Arguments.ENCODING)
    private @Nullable String encoding;

    PatchCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        InputFile.requireOneStandardInput(List.of(document), patch);
        try {
            terminal.print(Jedi.create()
                    .apply(
                            Arguments.document(document, encoding, terminal).json(),
                            Arguments.document(patch, encoding, terminal).json()));
        } catch (IllegalArgumentException e) {
            throw new UserError(String.valueOf(e.getMessage()), e);
        }
        return 0;
    }
}
