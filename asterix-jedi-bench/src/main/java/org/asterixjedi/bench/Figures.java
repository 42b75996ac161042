package org.asterixjedi.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Prints a benchmark's results as they come, and keeps them in a file. */
final class Figures {
    private final Path file;
    private final List<String> lines = new ArrayList<>();

    Figures(Path file) {
        this.file = file;
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be this module's only use of its library.
    void add(String format, Object... values) throws IOException {
        String line = String.format(Locale.ROOT, format, values);
        System.out.println(line);
        lines.add(line);
        Files.write(file, lines);
    }
}
