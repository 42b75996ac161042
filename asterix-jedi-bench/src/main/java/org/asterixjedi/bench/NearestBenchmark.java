package org.asterixjedi.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.asterixjedi.cli.client.Query;
import org.jspecify.annotations.Nullable;

/** Joins through SQL++ on what is hard for them: equal rows, rows that share no word, and rows of common words. */
record NearestBenchmark(Server server, Figures figures) {
    private static final int ROWS = 20_000;
    private static final int PEOPLE = 200_000;

    /** With a folder of labelled collections, it also times the nearest rows of imdb-tmdb. */
    static void run(@Nullable Path labelled, Figures figures) throws IOException {
        try (Server server = new Server(Server.CORES)) {
            NearestBenchmark benchmark = new NearestBenchmark(server, figures);
            benchmark.equalRows();
            server.load("strangers", Collections.nCopies(200, "\"nowhere\""));
            benchmark.tenNearest("strangers", "films");
            if (labelled != null) {
                server.load("imdb", lines(labelled.resolve("imdb-tmdb.left.jsonl.gz")));
                server.load("tmdb", lines(labelled.resolve("imdb-tmdb.right.jsonl.gz")));
                benchmark.tenNearest("imdb", "tmdb");
            }
            benchmark.people();
        }
    }

    private void equalRows() throws IOException {
        server.load("copies", Collections.nCopies(ROWS, Films.film(0)));
        server.load("films", Films.first(ROWS));
        String lonely = "SELECT VALUE COUNT(*) FROM %1$s a WHERE NOT EXISTS"
                + " (SELECT 1 FROM %1$s b WHERE b.id != a.id AND jedi_within(a.doc, b.doc, 2));";
        List<Server.Timed> times =
                server.medians(7, Query.of(lonely.formatted("copies")), Query.of(lonely.formatted("films")));
        Server.check(
                times.get(0).number() == 0 && times.get(1).number() == ROWS - 2 * (ROWS / Films.PLANTED_EVERY),
                "NOT EXISTS kept other rows than those without a copy");
        report("NOT EXISTS on equal rows", times.get(0), "on distinct ones", times.get(1));
        times = server.medians(
                1, Statements.nearestOther("copies", 1, true), Statements.nearestOther("films", 1, true));
        for (JsonNode row : times.get(0).rows()) {
            Server.check(row.get(1).get(0).asInt() == (row.get(0).asInt() == 0 ? 1 : 0), "a tie went the wrong way");
        }
        report("the nearest other row on equal rows", times.get(0), "on distinct ones", times.get(1));
    }

    private void tenNearest(String left, String right) throws IOException {
        JsonNode frequencies =
                frequencies("(SELECT VALUE l FROM " + left + " l UNION ALL SELECT VALUE r FROM " + right + " r)");
        String ten = "SELECT VALUE [a.id, (SELECT VALUE b.id FROM " + right + " b LET o = %s jedi_overlap(a.doc, b.doc,"
                + " {\"frequencies\": $f}) %s ORDER BY o DESC, b.id LIMIT 10)] FROM " + left + " a %s;";
        List<Server.Timed> times = server.medians(
                7,
                Query.of(ten.formatted("", "", "")).with("f", frequencies),
                Query.of(ten.formatted("", "WHERE o > 0", "")).with("f", frequencies));
        Server.Timed sample = server.once(Query.of(ten.formatted(Server.SKIP_INDEX, "", "WHERE a.id % 200 = 0"))
                .with("f", frequencies));
        Server.check(times.get(0).rows().containsAll(sample.rows()), "the nearest rows differ from a nested loop's");
        report("the ten nearest in " + right + " for " + left, times.get(0), "with WHERE o > 0", times.get(1));
    }

    private void people() throws IOException {
        server.load(
                "people",
                IntStream.range(0, PEOPLE).mapToObj(NearestBenchmark::person).toList());
        Server.Timed pairs = server.once(Query.of("SELECT VALUE COUNT(*) FROM people a, people b"
                        + " WHERE a.id < b.id AND jedi_overlap(a.doc, b.doc, {\"frequencies\": $f}) >= 0.5;")
                .with("f", frequencies("people")));
        figures.add(
                "%,d people at overlap 0.5: %.1f s, %.1f s of CPU, %,d pairs",
                PEOPLE, pairs.millis() / 1_000, pairs.cpuMillis() / 1_000, pairs.number());
    }

    /** All its words are common: 300 first names, 1,000 surnames, 500 streets and 8 towns. */
    private static String person(int id) {
        SplittableRandom random = new SplittableRandom(id);
        return String.format(
                Locale.ROOT,
                "{\"first\":\"%s\",\"last\":\"%s\",\"street\":\"%d %s Road\",\"town\":\"%s\",\"born\":\"%d-%02d-%02d\"}",
                name("F", random.nextInt(300)),
                name("L", random.nextInt(1_000)),
                random.nextInt(1, 200),
                name("S", random.nextInt(500)),
                name("T", random.nextInt(8)),
                random.nextInt(1940, 2006),
                random.nextInt(1, 13),
                random.nextInt(1, 29));
    }

    private static String name(String initial, int number) {
        return initial + (char) ('a' + number / 676) + (char) ('a' + number / 26 % 26) + (char) ('a' + number % 26);
    }

    private JsonNode frequencies(String rows) {
        return server.once("""
                WITH common AS (SELECT VALUE {word: n} FROM %1$s d, jedi_words(d.doc) word GROUP BY word
                                LET n = COUNT(*) HAVING n > 1)
                SELECT (SELECT VALUE COUNT(*) FROM %1$s d)[0] AS documents, object_concat(common) AS words;
                """.formatted(rows)).rows().get(0);
    }

    private void report(String work, Server.Timed timed, String otherWork, Server.Timed other) throws IOException {
        figures.add(
                "%s: %.0f ms, %.0f ms of CPU; %s: %.0f ms, %.0f ms of CPU",
                work, timed.millis(), timed.cpuMillis(), otherWork, other.millis(), other.cpuMillis());
    }

    private static List<String> lines(Path file) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
        }
    }
}
