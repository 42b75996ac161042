package org.asterixjedi.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.asterixjedi.cli.input.FileList;
import org.asterixjedi.cli.output.WholeFile;
import org.asterixjedi.cli.support.UserError;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Keeps the files that a command writes apart from those that it reads, and from each other. */
final class WrittenFiles {
    private static final Set<String> WRITING = Set.of("--output", "--report", "--conflicts", "--save-model");

    private WrittenFiles() {}

    /** Fails if another argument of the command leads to the flag's file, under any name. */
    static void requireOwn(String flag, Path file, CommandSpec command) {
        for (ArgSpec argument : command.args()) {
            String other = argument instanceof OptionSpec option ? option.longestName() : "FILE";
            for (String value : other.equals(flag) ? List.<String>of() : argument.stringValues()) {
                String name = fileIn(other, value);
                if (name != null && leadsTo(name, file)) {
                    throw new UserError(flag + " " + file + " is also " + (WRITING.contains(other) ? other : "an input")
                            + "; give it another name");
                }
            }
        }
    }

    private static @Nullable String fileIn(String flag, String value) {
        return switch (flag) {
            case "FILE", "--answers", "--known", "--model" -> value;
            case "--query", "--param" ->
                value.matches("(?s)([^=]*=)?@.+") ? value.substring(value.indexOf('@') + 1) : null;
            default -> WRITING.contains(flag) ? value : null;
        };
    }

    private static boolean leadsTo(String name, Path file) {
        try {
            Path path = Path.of(name.equals("-") ? "/dev/stdin" : name);
            if (Files.isDirectory(path)) {
                return Files.exists(file) && FileList.reads(path, file);
            }
            return (Files.exists(path) && Files.exists(file))
                    ? Files.isSameFile(path, file)
                    : WholeFile.behindLinks(path).equals(WholeFile.behindLinks(file));
        } catch (IOException | InvalidPathException e) {
            // Opening it gives the better message.
            return false;
        }
    }
}
