package org.asterixjedi.cli.command;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.asterixjedi.cli.output.Output;
import org.asterixjedi.cli.output.OutputFormat;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where results go and in which format, for every command that has rows of them. */
final class OutputFlags {
    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description = "Write the results there, in the format of its ending: .jsonl, .csv, .tsv or .xlsx.")
    private @Nullable Path file;

    @Option(
            names = "--to",
            paramLabel = "jsonl|csv|tsv",
            description = "The format of standard output. Default: jsonl.")
    private @Nullable String to;

    @Option(names = "--raw-cells", description = "In CSV and TSV, put no apostrophe before a cell such as =1+1.")
    private boolean rawCells;

    boolean areGiven() {
        return file != null || to != null;
    }

    Output open(Terminal terminal) throws IOException {
        if (file == null) {
            OutputFormat format = to == null ? OutputFormat.JSONL : OutputFormat.named(to);
            if (format == null || !format.isText()) {
                throw new UserError("--to must be one of " + formats(true, "") + ", not '" + to + "'"
                        + (format == null ? "" : "; --output FILE." + format + " writes that"));
            }
            return new Output(format, null, rawCells, terminal);
        }
        OutputFormat format = OutputFormat.named(FilenameUtils.getExtension(file.toString()));
        if (format == null) {
            throw new UserError("--output must end in one of " + formats(false, ".") + ", not '" + file + "'");
        }
        if (to != null && OutputFormat.named(to) != format) {
            throw new UserError("--to is for standard output; the ending of --output sets the file's format");
        }
        for (String input : Files.exists(file) ? inputs() : List.<String>of()) {
            Path path = Path.of(input.equals("-") ? "/dev/stdin" : input);
            if (Files.isDirectory(path)
                    ? file.toRealPath().startsWith(path.toRealPath())
                    : Files.exists(path) && Files.isSameFile(path, file)) {
                throw new UserError("--output " + file + " is also an input; give it another name");
            }
        }
        return new Output(format, file, rawCells, terminal);
    }

    /** The files and folders that the command reads. */
    private List<String> inputs() {
        return Objects.requireNonNull(command).args().stream()
                .flatMap(argument -> argument.stringValues().stream().flatMap(value -> inputOf(argument, value)))
                .toList();
    }

    private static Stream<String> inputOf(ArgSpec argument, String value) {
        return switch (argument instanceof OptionSpec option ? option.longestName() : "FILE") {
            case "FILE", "--answers" -> Stream.of(value);
            case "--query", "--param" ->
                value.matches("(?s)([^=]*=)?@.+") ? Stream.of(value.substring(value.indexOf('@') + 1)) : Stream.of();
            default -> Stream.of();
        };
    }

    private static String formats(boolean onlyText, String prefix) {
        return Stream.of(OutputFormat.values())
                .filter(format -> format.isText() || !onlyText)
                .map(format -> prefix + format)
                .collect(joining(", "));
    }
}
