package org.asterixjedi.cli.command;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.asterixjedi.cli.output.Output;
import org.asterixjedi.cli.output.OutputFormat;
import org.asterixjedi.cli.output.WholeFile;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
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

    Output open(Terminal terminal) {
        if (file == null) {
            OutputFormat format = to == null ? OutputFormat.JSONL : OutputFormat.named(to);
            if (format == null || !format.isText()) {
                throw new UserError("--to must be one of " + formats(true, "") + ", not '" + to + "'"
                        + (format == null ? "" : "; --output FILE." + format + " writes that"));
            }
            return new Output(format, null, rawCells, terminal);
        }
        if (to != null && OutputFormat.named(to) != formatOf("--output", file)) {
            throw new UserError("--to is for standard output; the ending of --output sets the file's format");
        }
        return open("--output", file, terminal);
    }

    /** For any flag that names a file of rows. */
    Output open(String flag, Path named, Terminal terminal) {
        OutputFormat format = formatOf(flag, named);
        WrittenFiles.requireOwn(flag, named, Objects.requireNonNull(command));
        return new Output(format, named, rawCells, terminal);
    }

    /** For a flag that names any other file to write. */
    WholeFile draft(String flag, Path named) {
        WrittenFiles.requireOwn(flag, named, Objects.requireNonNull(command));
        try {
            return new WholeFile(named);
        } catch (IOException e) {
            throw WholeFile.failure(named, e);
        }
    }

    /** For the master, which is read and then replaced. */
    Output replacing(Path named, OutputFormat format, Terminal terminal) {
        WrittenFiles.requireOwn("--known", named, Objects.requireNonNull(command));
        return new Output(format, named, rawCells, terminal);
    }

    private static OutputFormat formatOf(String flag, Path named) {
        OutputFormat format = OutputFormat.named(FilenameUtils.getExtension(named.toString()));
        if (format == null) {
            throw new UserError(flag + " must end in one of " + formats(false, ".") + ", not '" + named + "'");
        }
        return format;
    }

    private static String formats(boolean onlyText, String prefix) {
        return Stream.of(OutputFormat.values())
                .filter(format -> format.isText() || !onlyText)
                .map(format -> prefix + format)
                .collect(joining(", "));
    }
}
