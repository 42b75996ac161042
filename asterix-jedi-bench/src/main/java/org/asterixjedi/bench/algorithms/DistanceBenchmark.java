package org.asterixjedi.bench.algorithms;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.asterixjedi.internal.distance.Budget;
import org.asterixjedi.internal.distance.Distances;
import org.asterixjedi.internal.distance.JoFilter;
import org.asterixjedi.internal.distance.Wang;
import org.asterixjedi.internal.distance.paper.Baseline;
import org.asterixjedi.internal.distance.paper.QuickJedi;
import org.asterixjedi.internal.tree.Tree;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** The paper's algorithms and the tuned path under JMH, on JSON schemas that are far apart or within 10 edits. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class DistanceBenchmark {
    private static final int TAU = 10;
    private static final Map<Integer, PairRow> PAIRS = Map.of(
            50, new PairRow("schemas", 485, 761),
            250, new PairRow("schemas", 649, 675),
            1000, new PairRow("schemas", 880, 689));

    @Param("target/collections")
    public String data = "";

    @Param({"50", "250", "1000"})
    public int nodes;

    @Param({"near", "far"})
    public String pair = "";

    private final Budget budget = new Budget(Distances.DEFAULT_MEMORY_BUDGET);
    private final Baseline baseline = new Baseline(budget);
    private final QuickJedi quickJedi = new QuickJedi(budget);
    private final Wang wang = new Wang(budget);
    private final JoFilter joFilter = new JoFilter(budget);
    private final Distances tuned = new Distances();
    private Tree a = new Tree();
    private Tree b = new Tree();

    public static void main(String[] arguments) throws RunnerException {
        if (arguments.length != 2) {
            System.err.println("usage: DistanceBenchmark DATA_DIRECTORY OUTPUT.csv");
            System.exit(2);
        }
        run(Path.of(arguments[0]), Path.of(arguments[1]));
    }

    /** Writes times and allocation as CSV. JMH forks, so this class must be on the JVM's own class path. */
    public static void run(Path data, Path output) throws RunnerException {
        new Runner(new OptionsBuilder()
                        .include(DistanceBenchmark.class.getName())
                        .param("data", data.toAbsolutePath().toString())
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .resultFormat(ResultFormatType.CSV)
                        .result(output.toString())
                        .build())
                .run();
    }

    @Setup
    public void readAndCheck() {
        PairRow row = PAIRS.get(nodes);
        if (row == null) {
            throw new IllegalArgumentException("nodes must be one of " + PAIRS.keySet() + ", but is " + nodes);
        }
        CollectionFiles documents = new CollectionFiles(Path.of(data));
        a = documents.tree(row.collection(), row.line());
        b = pair.equals("near") ? NearDuplicates.of(a, 1) : documents.tree(row.collection(), row.otherLine());
        Meter.check(quickJedi(), baseline());
        Meter.check(tuned(), baseline());
        Meter.check(wang(), baseline.order(a, b));
        if (joFilter() != (wang() <= TAU)) {
            throw new IllegalStateException("JOFilter disagrees with JediOrder");
        }
    }

    @Benchmark
    public int baseline() {
        return baseline.distance(a, b);
    }

    @Benchmark
    public int quickJedi() {
        return quickJedi.distance(a, b);
    }

    @Benchmark
    public int wang() {
        return wang.order(a, b);
    }

    @Benchmark
    public boolean joFilter() {
        return joFilter.accepts(a, b, TAU);
    }

    @Benchmark
    public int tuned() {
        return tuned.distance(a, b);
    }
}
