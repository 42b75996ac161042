package org.asterixjedi.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.asterixjedi.bench.algorithms.AlgorithmRunner;
import org.asterixjedi.bench.algorithms.DistanceBenchmark;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the benchmarks, each of which checks the answers that it times. */
@Command(name = "bench", mixinStandardHelpOptions = true, description = "Measures asterix-jedi.")
public final class Bench implements Callable<Integer> {
    enum Part {
        ALGORITHMS,
        JMH,
        LOOKUPS,
        WIDE,
        JOINS,
        NEAREST,
        ARRIVALS,
        ASSIGN,
        CRAWLER,
        LINK,
        QUALITY,
        PEOPLE,
        MASTER,
        PARTITIONS,
        GROUPS,
        MANY_GROUPS,
        DEDUP,
        TABLES,
        PARQUET,
        WRITES,
        MILLION,
        SCALE,
        CHARTS
    }

    @Parameters(description = "Any of ${COMPLETION-CANDIDATES}. By default all but SCALE, LINK, QUALITY and PARQUET.")
    private List<Part> parts = List.of();

    @Option(names = "--data", description = "Where the real collections are kept.")
    private Path data = Path.of("target/collections");

    @Option(names = "--out", description = "Where the results go.")
    private Path out = Path.of("target/bench");

    @Option(names = "--peer", description = "A TSV of the timings of the paper's C++ code.")
    private @Nullable Path peer;

    @Option(names = "--java-only", description = "Runs LOOKUPS through the Java index alone, with no server.")
    private boolean javaOnly;

    @Option(names = "--labelled", description = "A folder of collections with known duplicates, for QUALITY.")
    private @Nullable Path labelled;

    @Option(
            names = "--python",
            description = "A Python 3 with numpy and scipy, for LINK and QUALITY, or pyarrow, for PARQUET.")
    private String python = "python3";

    @Option(
            names = "--release",
            description = "The bin/jedi of an earlier release, for DEDUP, PEOPLE and LINK to compare with.")
    private @Nullable Path release;

    @Option(names = "--films", description = "The most rows in DEDUP and TABLES. Default: ${DEFAULT-VALUE}.")
    private int films = 1_000_000;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Bench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws Exception {
        Files.createDirectories(out);
        List<Part> chosen = parts.isEmpty()
                ? Stream.of(Part.values())
                        .filter(part -> !EnumSet.of(Part.SCALE, Part.LINK, Part.QUALITY, Part.PARQUET)
                                .contains(part))
                        .toList()
                : parts;
        for (Part part : chosen) {
            run(part);
        }
        return 0;
    }

    private void run(Part part) throws Exception {
        Figures figures = new Figures(out.resolve(part.name().toLowerCase(Locale.ROOT) + ".txt"));
        switch (part) {
            case ALGORITHMS -> AlgorithmRunner.run(collections().folder(), peer, out.resolve(Charts.PAIRS));
            case JMH -> DistanceBenchmark.run(collections().folder(), out.resolve("jmh.csv"));
            case LOOKUPS -> lookups(figures);
            case WIDE -> WideLookupBenchmark.run(collections(), figures);
            case JOINS -> new JoinBenchmark(collections(), figures).run();
            case NEAREST -> NearestBenchmark.run(labelled, figures);
            case ARRIVALS -> ArrivalsBenchmark.againstCollections(collections(), figures);
            case ASSIGN -> ArrivalsBenchmark.assigning(figures);
            case CRAWLER -> ArrivalsBenchmark.smallIndexAndPatches(collections(), figures);
            case GROUPS -> MatchSqlBenchmark.run(100_000, List.of(1, 8), out, figures);
            case MANY_GROUPS -> MatchSqlBenchmark.run(1_000_000, List.of(2), out, figures);
            case PARTITIONS -> PartitionBenchmark.run(figures);
            case LINK -> new LinkBenchmark(python, out, figures).speed(release);
            case QUALITY -> new LinkBenchmark(python, out, figures).quality(labelled());
            case PEOPLE -> MatcherBenchmark.people(out, release, figures);
            case MASTER -> MasterBenchmark.run(out, figures);
            case DEDUP -> new DedupBenchmark(out, release, figures).run(collections(), films);
            case TABLES -> new DedupBenchmark(out, null, figures).tables(films);
            case PARQUET -> new DedupBenchmark(out, null, figures).parquet(films, python);
            case WRITES -> WriteBenchmark.run(figures);
            case MILLION -> ScaleBenchmark.run(1_000_000, figures);
            case SCALE -> ScaleBenchmark.run(8_700_000, figures);
            case CHARTS -> Charts.draw(out);
        }
    }

    private void lookups(Figures figures) throws IOException, InterruptedException {
        List<Map<String, String>> peerRows = peer == null ? List.of() : TsvFile.read(peer);
        JavaLookupBenchmark.run(collections(), peerRows, figures, out.resolve("java-lookups.tsv"));
        if (!javaOnly) {
            new LookupBenchmark(collections(), peerRows, figures).run(out.resolve(Charts.LOOKUPS));
        }
    }

    private Path labelled() {
        if (labelled == null) {
            throw new IllegalArgumentException("the part QUALITY needs --labelled DIR");
        }
        return labelled;
    }

    private RealData collections() throws IOException, InterruptedException {
        return RealData.in(data);
    }
}
