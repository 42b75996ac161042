package org.asterixjedi.bench;

import com.fasterxml.jackson.databind.util.RawValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.asterixjedi.MasterList;
import org.asterixjedi.MatchModel;
import org.asterixjedi.cli.client.Query;

/** A week of new people against a master list and its model: by the command, in Java and in SQL++. */
final class MasterBenchmark {
    private static final int WEEK = 300;
    private static final String ASSIGN = "SELECT VALUE COUNT(a.match_id) FROM jedi_assign($rows, People,"
            + " {'model': (SELECT VALUE m.doc FROM Models m WHERE m.id = 0)[0]}) a;";

    private MasterBenchmark() {}

    static void run(Path out, Figures figures) throws IOException, InterruptedException {
        DedupBenchmark processes = new DedupBenchmark(out, null, figures);
        processes.warmUp();
        for (int size : List.of(100_000, 1_000_000)) {
            List<String> people = People.toGroup(size + WEEK, size / 5).rows();
            List<String> known = people.subList(0, size);
            List<String> week = people.subList(size, size + WEEK);
            String old = Files.write(out.resolve("known.jsonl"), known).toString();
            String fresh = Files.write(out.resolve("week.jsonl"), week).toString();
            String master = out.resolve("master.jsonl").toString();
            String model = out.resolve("model.json").toString();
            double[] seconds = new double[3];
            List<List<String>> commands = List.of(
                    List.of("dedup", old, fresh, "--mark", "--output", master),
                    List.of("dedup", old, "--mark", "--output", master, "--save-model", model),
                    List.of("assign", fresh, "--known", master, "--model", model, "--update"));
            for (int at = 0; at < seconds.length; at++) {
                seconds[at] = processes.seconds(DedupBenchmark.LAUNCHER, "-Xmx512m", "week", commands.get(at));
            }
            long matched = Files.readAllLines(processes.output("week")).stream()
                    .filter(line -> line.contains("\"new\":false"))
                    .count();
            figures.add(
                    "%,d known: a week takes %.1f s, %.2f times matching all again; %d of %d match",
                    size, seconds[2], seconds[2] / seconds[0], matched, WEEK);
            inJava(MatchModel.load(Path.of(model)), known, week, matched, figures);
            inSql(MatchModel.load(Path.of(model)), known, week, figures);
        }
    }

    private static void inJava(MatchModel model, List<String> known, List<String> week, long matched, Figures figures)
            throws IOException {
        MasterList<Integer> list = model.newMasterList();
        IntStream.range(0, known.size()).forEach(id -> list.add(id, known.get(id), id));
        List<Double> millis = new ArrayList<>();
        long found = 0;
        for (String arrival : week) {
            long start = System.nanoTime();
            found += list.assign(known.size() + millis.size(), arrival).match().isPresent() ? 1 : 0;
            millis.add((System.nanoTime() - start) / 1e6);
        }
        Server.check(found == matched, "Java and the command found different matches");
        figures.add(
                "in Java, one arrival takes %.2f ms",
                millis.stream().sorted().toList().get(WEEK / 2));
    }

    private static void inSql(MatchModel model, List<String> known, List<String> week, Figures figures)
            throws IOException {
        try (Server server = new Server(Server.CORES)) {
            server.load("People", known);
            server.index("People", "{'words': true}");
            server.load("Models", List.of(model.toJson()));
            List<Server.Timed> lookups = new ArrayList<>();
            List<Server.Timed> arrivals = new ArrayList<>();
            for (String arrival : week) {
                lookups.add(server.once(Query.of("SELECT VALUE p FROM People p WHERE p.id = $id;")
                        .with("id", 7 * lookups.size())));
                Query query = Query.of(ASSIGN).with("rows", List.of(Map.of("id", -1, "doc", new RawValue(arrival))));
                arrivals.add(server.once(arrivals.isEmpty() ? server.planned(query, "by_doc") : query));
            }
            double millis = Server.median(arrivals.subList(WEEK / 2, WEEK)).millis();
            figures.add(
                    "in SQL++, it takes %.0f ms, %.1f times a lookup by key",
                    millis,
                    millis / Server.median(lookups.subList(WEEK / 2, WEEK)).millis());
        }
    }
}
