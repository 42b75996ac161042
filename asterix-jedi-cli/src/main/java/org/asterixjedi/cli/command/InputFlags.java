package org.asterixjedi.cli.command;

import com.fasterxml.jackson.core.JsonPointer;
import java.util.List;
import java.util.Locale;
import org.asterixjedi.cli.input.Destination;
import org.asterixjedi.cli.input.Documents;
import org.asterixjedi.cli.input.Format;
import org.asterixjedi.cli.input.InputOptions;
import org.asterixjedi.cli.input.MasterFile;
import org.asterixjedi.cli.input.TableOptions;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Progress;
import org.asterixjedi.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for {@link InputOptions}, for every command that reads a collection. */
final class InputFlags {
    @Option(
            names = "--records",
            paramLabel = "PATH",
            description =
                    "The documents are the items of the array there, such as /data. With '', those of every top-level array.")
    private @Nullable String records;

    @Option(names = "--skip-bad", description = "Pass over broken records, and count them. They keep their rows.")
    private boolean skipBad;

    @Option(names = "--format", paramLabel = "json|csv|tsv", description = "Default: by each file's content and name.")
    private @Nullable String format;

    @Option(names = "--sheet", paramLabel = "NAME", description = "Of a workbook. Default: the first that holds data.")
    private @Nullable String sheet;

    @Option(
            names = "--separator",
            paramLabel = "CHARACTER",
            description = "Between a table's cells. Default: a comma, semicolon, tab or bar, as found.")
    private @Nullable String separator;

    @Option(
            names = "--header",
            paramLabel = "LINE",
            description = "The line that names a table's columns. Default: the first below any title.")
    private @Nullable Integer headerLine;

    @Option(names = "--no-header", description = "A table's first row is data. The columns are column_1 and so on.")
    private boolean noHeader;

    @Option(
            names = "--quote",
            paramLabel = "none|CHARACTER",
            description = "Around a table's cells. With none, quotes are plain characters. Default: \"")
    private @Nullable String quote;

    @Option(
            names = "--escape",
            paramLabel = "CHARACTER",
            description = "Makes the quote or separator after it a plain character, as \\ does in MySQL's files.")
    private @Nullable String escape;

    @Option(names = "--encoding", paramLabel = "NAME", description = Arguments.ENCODING)
    private @Nullable String encoding;

    /** Copies standard input, if it is among the files, which takes as long as its writer does. */
    Documents open(List<String> files, Destination destination, Terminal terminal) {
        return open(null, files, recordsAt(), destination, terminal);
    }

    /** The same, after a master. */
    Documents open(MasterFile master, List<String> files, Terminal terminal) {
        return open(master, files, recordsAt(), Destination.COMPARE, terminal);
    }

    private @Nullable JsonPointer recordsAt() {
        return records == null ? null : Arguments.pointer("--records", records);
    }

    /** The same, with another path in place of {@code --records}. */
    Documents open(List<String> files, @Nullable JsonPointer recordsAt, Destination destination, Terminal terminal) {
        return open(null, files, recordsAt, destination, terminal);
    }

    private Documents open(
            @Nullable MasterFile master,
            List<String> files,
            @Nullable JsonPointer recordsAt,
            Destination destination,
            Terminal terminal) {
        InputOptions options =
                new InputOptions(recordsAt, skipBad, format(), table(), Arguments.encoding(encoding), sheet);
        Progress progress = terminal.progress("Opening");
        try (progress) {
            return new Documents(master, files, options, destination, terminal.in(), terminal::warn);
        }
    }

    private @Nullable Format format() {
        try {
            return format == null ? null : Format.valueOf(format.toUpperCase(Locale.ROOT));
        } catch (IllegalArgumentException e) {
            throw new UserError("--format must be json, csv or tsv, not '" + format + "'", e);
        }
    }

    private TableOptions table() {
        if (headerLine != null && headerLine < 1) {
            throw new UserError("--header must be a line from 1 up, not " + headerLine);
        }
        if (headerLine != null && noHeader) {
            throw new UserError("give either --header or --no-header");
        }
        Character between = character("--separator", "\\t".equals(separator) ? "\t" : separator, ", or \\t for a tab");
        Character around = "none".equals(quote)
                ? Character.valueOf(TableOptions.NO_CHARACTER)
                : character("--quote", quote, ", or none");
        Character before = character("--escape", escape, "");
        if (between != null && (between.equals(before) || between.equals(around == null ? '"' : around))) {
            throw new UserError("--separator must be one character that is neither the quote nor the escape");
        }
        return new TableOptions(
                between, noHeader ? Integer.valueOf(TableOptions.NO_HEADER) : headerLine, around, before);
    }

    private static @Nullable Character character(String flag, @Nullable String value, String otherValues) {
        if (value == null) {
            return null;
        }
        if (value.length() != 1 || value.equals("\r") || value.equals("\n")) {
            throw new UserError(flag + " must be one character" + otherValues + ", not '" + value + "'");
        }
        return value.charAt(0);
    }
}
