package org.asterixjedi.cli.input;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.asterixjedi.cli.support.Text;

/** Turns a command's arguments into files: each in the order given, and those below a folder by name. */
public final class FileList {
    private static final int NAMED_IN_WARNING = 3;

    private FileList() {}

    static boolean isFolder(String argument) {
        return !argument.equals("-") && new File(argument).isDirectory();
    }

    /** Adds to a list of the caller's, who closes what is in it whatever happens. */
    static void open(
            List<String> arguments, InputStream standardInput, Consumer<String> warnings, List<InputFile> files) {
        InputFile.requireOneStandardInput(arguments, "");
        for (String argument : arguments) {
            if (!isFolder(argument)) {
                files.add(InputFile.open(argument, standardInput));
                continue;
            }
            List<String> others = new ArrayList<>();
            for (Path path : below(Path.of(argument))) {
                InputFile file = InputFile.open(path.toString(), standardInput);
                if (holdsDocuments(file)) {
                    files.add(file);
                } else {
                    others.add(file.name());
                }
            }
            if (!others.isEmpty()) {
                warnings.accept("left out " + Text.count(others.size(), "file")
                        + " that neither name nor content shows to be JSON or a table: "
                        + String.join(", ", others.subList(0, Math.min(others.size(), NAMED_IN_WARNING)))
                        + (others.size() > NAMED_IN_WARNING ? ", ..." : ""));
            }
        }
    }

    /** Whether reading the folder would read this file, under any name. */
    public static boolean reads(Path folder, Path file) throws IOException {
        for (Path path : below(folder)) {
            if (Files.isSameFile(path, file)
                    && holdsDocuments(InputFile.open(path.toString(), InputStream.nullInputStream()))) {
                return true;
            }
        }
        return false;
    }

    /** Without hidden files and folders, the locks of Excel, and the notes that Spark leaves beside its files. */
    private static List<Path> below(Path folder) {
        try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return paths.filter(Files::isRegularFile)
                    .filter(path -> !("/" + folder.relativize(path)).contains("/."))
                    .filter(path ->
                            !String.valueOf(path.getFileName()).matches("(?s)~\\$.*|_SUCCESS|_(common_)?metadata"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw InputFile.failure(folder.toString(), e);
        } catch (UncheckedIOException e) {
            IOException cause = Objects.requireNonNull(e.getCause());
            throw InputFile.failure(
                    cause instanceof FileSystemException onPath ? String.valueOf(onPath.getFile()) : folder.toString(),
                    cause);
        }
    }

    private static boolean holdsDocuments(InputFile file) {
        if (Format.named(file.name()) != null
                || Format.isNamedWorkbook(file.name())
                || Format.isNamedParquet(file.name())) {
            return true;
        }
        try (Content content = file.content(count -> {})) {
            return Format.startsWithRecord(content) || Format.isParquet(file.name(), content);
        } catch (IOException e) {
            throw InputFile.failure(file.name(), e);
        }
    }
}
