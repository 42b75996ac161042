package org.asterixjedi.cli.command;

import com.fasterxml.jackson.core.JsonPointer;
import java.io.IOException;
import java.nio.charset.Charset;
import org.asterixjedi.cli.input.Destination;
import org.asterixjedi.cli.input.Document;
import org.asterixjedi.cli.input.InputFile;
import org.asterixjedi.cli.input.KnownPaths;
import org.asterixjedi.cli.input.SingleDocument;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The kinds of argument that several commands take. */
final class Arguments {
    static final String FILES =
            "Files and folders of JSON, JSON Lines, CSV, TSV or .xlsx, compressed or not; - is standard input.";
    static final String BY = "For --top: distance, similarity or overlap. Default: distance.";
    static final String ENCODING = "Of the files that are not valid Unicode, such as windows-1252.";

    private Arguments() {}

    /** Reads {@code JSON} or {@code @FILE}. */
    static Document json(String option, String argument, Destination destination, Terminal terminal)
            throws IOException {
        SingleDocument reading = new SingleDocument(destination, terminal::warn);
        if (!argument.startsWith("@")) {
            return reading.of(option, argument);
        }
        try (InputFile file = InputFile.open(argument.substring(1), terminal.in())) {
            return reading.of(file, null);
        }
    }

    static JsonPointer pointer(String option, String path) {
        if (!path.isEmpty() && !path.startsWith("/")) {
            String key = KnownPaths.step(path);
            String nested = ", or " + option + " " + Text.shellWord("/" + path) + " for a key inside another";
            throw new UserError(option + ": the path must start with \"/\"; write " + option + " " + Text.shellWord(key)
                    + (path.contains("/") ? nested : ""));
        }
        String escaped = path.replaceAll("~(?![01])", "~0");
        if (!escaped.equals(path)) {
            throw new UserError(
                    option + ": write \"~0\" for a \"~\" in a key: " + option + " " + Text.shellWord(escaped));
        }
        return JsonPointer.compile(path);
    }

    static @Nullable Charset encoding(@Nullable String name) {
        try {
            return name == null ? null : Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new UserError("--encoding: '" + name + "' is no encoding that Java knows, as windows-1252 is", e);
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

    /** A number from 0 to 1. */
    static final class Fraction implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            if (!text.matches("\\d*\\.?\\d+") || Double.parseDouble(text) > 1) {
                throw new TypeConversionException("'" + text + "' is not a number from 0 to 1");
            }
            return Double.parseDouble(text);
        }
    }

    /** The one document of a file, or of standard input. */
    static Document document(String argument, @Nullable String encoding, Terminal terminal) {
        try (InputFile file = InputFile.open(argument, terminal.in())) {
            return new SingleDocument(Destination.DIFF, terminal::warn).of(file, encoding(encoding));
        }
    }
}
