package org.asterixjedi.cli.command;

import java.io.IOException;
import org.asterixjedi.cli.input.Destination;
import org.asterixjedi.cli.input.Documents;
import org.asterixjedi.cli.input.InputFile;
import org.asterixjedi.cli.terminal.Terminal;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The kinds of argument that several commands take. */
final class Arguments {
    static final String FILE =
            "JSON Lines, concatenated documents or one array of documents; gzipped or not; - is standard input.";

    private Arguments() {}

    /** Reads {@code JSON} or {@code @FILE}, as a document for the engine. */
    static String json(String option, String argument, Terminal terminal) throws IOException {
        Documents documents = new Documents(Destination.QUERY, terminal::warn);
        if (!argument.startsWith("@")) {
            return documents.one(option, argument);
        }
        try (InputFile file = InputFile.open(argument.substring(1), terminal.in())) {
            return documents.one(file);
        }
    }

    /** A number from 0 up. As in SQL++, 1.5 acts as 1. */
    static final class Threshold implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            if (!text.matches("\\d+(\\.\\d+)?")) {
                throw new TypeConversionException("'" + text + "' is not a number of edits, from 0 up");
            }
            return (long) Double.parseDouble(text);
        }
    }
}
