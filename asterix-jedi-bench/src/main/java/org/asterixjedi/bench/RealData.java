package org.asterixjedi.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The eight real collections, downloaded on first use. */
record RealData(Path folder) {
    static final List<String> NAMES =
            List.of("flights", "emoji", "compat", "countries", "schemas", "borders", "caniuse", "operations");

    static RealData in(Path folder) throws IOException, InterruptedException {
        List<String> absent = NAMES.stream()
                .filter(name -> !Files.exists(folder.resolve(name + ".jsonl")))
                .toList();
        if (!absent.isEmpty()) {
            List<String> command = new ArrayList<>(List.of("python3", "yardsticks/datasets.py", folder.toString()));
            command.addAll(absent);
            if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
                throw new IOException("yardsticks/datasets.py could not download " + absent);
            }
        }
        return new RealData(folder);
    }

    List<String> documents(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name + ".jsonl"));
    }
}
