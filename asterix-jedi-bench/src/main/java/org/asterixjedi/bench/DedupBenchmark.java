package org.asterixjedi.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Times whole processes of {@code jedi dedup}, from the launcher's start to its exit. Ours is the median of three
 * runs. An earlier release, which takes minutes, runs once, and must print the same bytes.
 */
final class DedupBenchmark {
    static final Path LAUNCHER = Path.of("bin/jedi");
    private static final Path PRODUCTS = Path.of("docs/products.jsonl");
    private static final int RUNS = 3;

    private final Path folder;
    private final @Nullable Path release;
    private final Figures figures;

    /** The generated files and the outputs go to the folder. */
    DedupBenchmark(Path folder, @Nullable Path release, Figures figures) {
        this.folder = folder;
        this.release = release;
        this.figures = figures;
    }

    /** The smaller collection of films is a tenth of the larger. */
    void run(RealData data, int manyFilms) throws IOException, InterruptedException {
        warmUp();
        Path few = Files.write(folder.resolve("films-" + manyFilms / 10 + ".jsonl"), Films.first(manyFilms / 10));
        Path many = Files.write(folder.resolve("films-" + manyFilms + ".jsonl"), Films.first(manyFilms));
        Path copies = Files.write(folder.resolve("copies.jsonl"), Collections.nCopies(manyFilms / 10, Films.film(0)));
        compare(PRODUCTS, 1);
        compare(data.folder().resolve("flights.jsonl"), 2);
        compare(data.folder().resolve("compat.jsonl"), 2);
        compare(few, 4);
        compare(many, 2);

        double smallHeap = seconds(LAUNCHER, "-Xmx192m", "small-heap", dedup(many, 2));
        requireSameOutput("small-heap");
        figures.add("%s, tau 2, with -Xmx192m: %.2f s", many.getFileName(), smallHeap);

        double ofDistinct = median("", dedup(few, 2, "--unique"));
        double ofCopies = median("", dedup(copies, 2, "--unique"));
        if (!Files.readAllLines(output("ours")).equals(List.of(Films.film(0)))) {
            throw new IllegalStateException("--unique kept other than the first of the copies");
        }
        figures.add(
                "--unique, tau 2, %,d rows: copies %.2f s, distinct films %.2f s, ratio %.2f",
                manyFilms / 10, ofCopies, ofDistinct, ofCopies / ofDistinct);
        for (Path generated : List.of(few, many, copies)) {
            Files.delete(generated);
        }
    }

    /** A checkout builds itself at its first use, which is not to be timed. */
    void warmUp() throws IOException, InterruptedException {
        seconds(LAUNCHER, "", "ours", List.of("dedup", PRODUCTS.toString(), "--tau", "0"));
        if (release != null) {
            seconds(release, "", "release", List.of("--version"));
        }
    }

    /** Marks a CSV into each format, and reads the workbook back, in a small heap. Each runs once. */
    void tables(int manyRows) throws IOException, InterruptedException {
        warmUp();
        for (int rows : List.of(manyRows / 10, manyRows)) {
            Stream<String> contacts = IntStream.range(0, rows)
                    .mapToObj(row -> "C" + row + ",Name " + row % 5_003 + "," + row % 97 + " Mill Lane,0" + row % 9_973
                            + ",+49 30 " + 7 * row);
            Path source = Files.write(
                    folder.resolve("contacts.csv"),
                    Stream.concat(Stream.of("id,name,street,zip,phone"), contacts)
                            .toList());
            for (String format : List.of("jsonl", "csv", "tsv", "xlsx")) {
                List<String> marking = dedup(source, 0, "--mark", "--output", folder + "/marked." + format);
                figures.add("%,d rows to %s: %.1f s", rows, format, seconds(LAUNCHER, "-Xmx512m", "ours", marking));
            }
            List<String> reading =
                    dedup(folder.resolve("marked.xlsx"), 0, "--unique", "--output", folder + "/back.csv");
            figures.add("%,d rows from xlsx: %.1f s", rows, seconds(LAUNCHER, "-Xmx512m", "ours", reading));
            if (Files.mismatch(folder.resolve("marked.csv"), folder.resolve("back.csv")) >= 0) {
                throw new IllegalStateException("the workbook's rows are not those of the CSV");
            }
        }
    }

    /** The same rows as Parquet and as JSON Lines, in a small heap. Python, with pyarrow, writes the first. */
    void parquet(int rows, String python) throws IOException, InterruptedException {
        Path json = Files.write(
                folder.resolve("people.jsonl"), People.toGroup(rows, rows / 50).rows());
        Path parquet = folder.resolve("people.parquet");
        seconds(
                Path.of(python),
                "",
                "python",
                List.of(
                        "-c",
                        "import sys, pyarrow.json as j, pyarrow.parquet as p, pyarrow as a; t = j.read_json(sys.argv[1]).schema.names;"
                                + " p.write_table(j.read_json(sys.argv[1], parse_options=j.ParseOptions(a.schema([(n, a.string()) for n in t]))), sys.argv[2])",
                        json.toString(),
                        parquet.toString()));
        double ofJson = median("-Xmx192m", dedup(json, 1));
        Files.copy(output("ours"), output("json"), StandardCopyOption.REPLACE_EXISTING);
        double ofParquet = median("-Xmx192m", dedup(parquet, 1));
        requireSameOutput("json");
        figures.add(
                "%,d people from Parquet: %.1f s, %.2f times as long as from JSON Lines",
                rows, ofParquet, ofParquet / ofJson);
    }

    private void compare(Path file, int tau) throws IOException, InterruptedException {
        double ours = median("", dedup(file, tau));
        int pairs = Files.readAllLines(output("ours")).size();
        if (release == null) {
            figures.add("%s, tau %d, %,d pairs: %.2f s", file.getFileName(), tau, pairs, ours);
            return;
        }
        double theirs = seconds(release, "", "release", dedup(file, tau));
        requireSameOutput("release");
        figures.add(
                "%s, tau %d, %,d pairs: %.2f s, release %.2f s, %.1f times faster",
                file.getFileName(), tau, pairs, ours, theirs, theirs / ours);
    }

    private static List<String> dedup(Path file, int tau, String... flags) {
        return Stream.concat(Stream.of("dedup", file.toString(), "--tau", Integer.toString(tau)), Stream.of(flags))
                .toList();
    }

    private double median(String javaOptions, List<String> arguments) throws IOException, InterruptedException {
        double[] times = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            times[run] = seconds(LAUNCHER, javaOptions, "ours", arguments);
        }
        Arrays.sort(times);
        return times[RUNS / 2];
    }

    double seconds(Path launcher, String javaOptions, String name, List<String> arguments)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(launcher.toString()));
        command.addAll(arguments);
        Path messages = folder.resolve("dedup-messages.txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(output(name).toFile())
                .redirectError(messages.toFile());
        builder.environment().put("JEDI_JAVA_OPTS", javaOptions);
        long start = System.nanoTime();
        if (builder.start().waitFor() != 0) {
            throw new IllegalStateException(command + " failed: " + Files.readString(messages));
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private void requireSameOutput(String name) throws IOException {
        if (Files.mismatch(output("ours"), output(name)) >= 0) {
            throw new IllegalStateException(output("ours") + " and " + output(name) + " differ");
        }
    }

    Path output(String name) {
        return folder.resolve("dedup-" + name + ".jsonl");
    }
}
