package org.asterixjedi.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.ArrayUtils;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.client.Query;
import org.asterixjedi.cli.client.QueryResult;
import org.asterixjedi.cli.server.EmbeddedCluster;
import org.asterixjedi.cli.testing.AwkwardDocuments;
import org.asterixjedi.cli.testing.InProcess;
import org.asterixjedi.cli.testing.Samples;
import org.asterixjedi.testing.Outcome;
import org.asterixjedi.testing.ServerLog;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code sql} and {@code load}, against one server. */
@Timeout(value = 5, unit = TimeUnit.MINUTES)
@Tag("slow")
class ServerCommandsTest {
    private static final int MAX_REQUEST_MEGABYTES = 16;
    private static EmbeddedCluster cluster;

    @BeforeAll
    static void start() {
        cluster = EmbeddedCluster.builder()
                .nodes(2)
                .setting("max.web.request.size", MAX_REQUEST_MEGABYTES + "MB")
                .start();
    }

    @AfterAll
    static void stop() throws IOException {
        try {
            ServerLog.inDataFolder(cluster.dataFolder()).assertClean();
        } finally {
            cluster.close();
        }
    }

    @Test
    void sqlPrintsTheRowsOfEveryQuery() {
        String statements = "SELECT VALUE x FROM [1, 2] x;\r\nSELECT VALUE [$q, jedi($q, ['é'])] -- no semicolon";
        assertThat(run(statements, "sql", "--param", "q=[\"é\", \"\\u001b\"]").lines())
                .containsExactly("1", "2", "[[\"é\",\"\\u001B\"],1]");
        assertThat(run("SELECT VALUE 'a\\nb';\n-- the end\n", "sql", "--raw").lines())
                .containsExactly("a", "b");
        assertThat(run(" \n", "sql").lines()).isEmpty();
    }

    @Test
    void sqlPrintsATableWithTheColumnsOfAllRows() {
        Outcome table = run("SELECT VALUE x FROM [{'a': 1}, {'b': [2], 'a': '=1'}] x;", "sql", "--to=csv");
        assertThat(table.results()).containsExactly("a,b", "1,", "'=1,[2]");
        assertThat(table.err()).startsWith("jedi: put an apostrophe before 1 cell");
        assertThat(run("1;", "sql", "--to=csv", "--raw").error()).contains("neither --output nor --to");
    }

    @Test
    void aTableHasTheColumnsInTheOrderOfTheSelect() {
        run(
                        "CREATE DATASET Flat(id BIGINT NOT UNKNOWN) OPEN TYPE PRIMARY KEY id; INSERT INTO Flat {'id': 1, 'n': 2};",
                        "sql")
                .lines();
        assertThat(run("SELECT f.n AS z, f.id AS a, f.n AS m FROM Flat f;", "sql", "--to=csv")
                        .lines())
                .containsExactly("z,a,m", "2,1,2");
        assertThat(run(
                                "SELECT f.n, {'é b': 1} AS o, f.id AS `é b` FROM Flat f ORDER BY f.n LIMIT 1;",
                                "sql",
                                "--to=csv")
                        .out())
                .startsWith("n,o,é b\n");
    }

    @Test
    void whatLoadStoresWithACheapIndexIsAnInputAsItStands() {
        assertThat(load("[1] [1]", "cheap.Docs", "--max-distance=2").out()).contains("by_doc\"");
        assertThat(load("[2]", "cheap.Docs", "--max-distance=2", "--append").out())
                .contains("by_doc\"");
        assertThat(run(
                                "SELECT VALUE i.max_distance FROM jsim_indexes() i WHERE i.`dataverse` = 'cheap';"
                                        + "SELECT VALUE g.group_id FROM jedi_dedup(cheap.Docs, {'id': '/row', 'tau': 0}) g ORDER BY g.id;",
                                "sql")
                        .lines())
                .containsExactly("2", "1", "1", "3");
        assertThat(load("1", "cheap.Docs", "--max-distance=-1").error()).contains("--max-distance must be");
    }

    @Test
    void loadSaysHowToWriteANameThatNeedsQuotes() {
        assertThat(run("1", "load", "-", "--dataset=crm.Raw").err()).contains("in SQL++, write it as `crm`.`Raw`");
        assertThat(run("1", "load", "-", "--dataset=crm.new-rows").err()).contains("`crm`.`new-rows`");
        assertThat(run("1", "load", "-", "--dataset=crm.Plain").err()).endsWith("stored in crm.Plain\n");
    }

    @Test
    void sqlReportsWarningsAndAnErrorThatFollowsRows() {
        assertThat(run("SELECT VALUE jedi_within(1, 2, 'x');", "sql").err()).startsWith("jedi: warning: ");
        Outcome late = run("SELECT VALUE 1;\nSELECT VALUE nothing(2);", "sql");
        assertThat(late.out()).isEqualTo("1\n");
        assertThat(late.error()).contains("nothing", "line 2");
    }

    @Test
    void aTimeoutEndsAQuery() {
        Query endless = Query.of("SELECT VALUE sleep(n, 60000) FROM range(1, 100) n;");
        assertThatThrownBy(() -> cluster.client().execute(endless.withTimeout(Duration.ofMillis(300))))
                .hasMessageContaining("timed out");
    }

    @Test
    void theNewerJacksonStillReadsTheEnginesStrings() {
        assertThat(run("SELECT VALUE parse_json('{\"😀\": \"😀\"}') = {'😀': '😀'};", "sql")
                        .lines())
                .containsExactly("true");
    }

    @Test
    void aGeometryFunctionSaysWhatItTakes() {
        assertThat(run("SELECT VALUE st_area(st_make_point(1, 2));", "sql").err())
                .contains("st_make_point takes the official AsterixDB distribution");
    }

    @Test
    void aWrongAddressIsNamed() {
        assertThat(InProcess.run("1;", "sql", "--url", cluster.uri() + "/other").error())
                .contains("did not answer as an AsterixDB query service (HTTP 404)");
    }

    @Test
    void loadedDocumentsComeBackUnchangedAndAreFoundThroughTheIndex() throws IOException {
        List<String> documents = new ArrayList<>(AwkwardDocuments.SMALL);
        documents.addAll(List.of("7", AwkwardDocuments.deepest(1), AwkwardDocuments.largest(1)));
        assertThat(load(String.join("\n", documents), "my shop.select").lines())
                .containsExactly("{\"dataset\":\"my shop.select\",\"documents\":" + documents.size()
                        + ",\"first_row\":1,\"index\":\"by_doc\"}");
        for (int row = 1; row <= documents.size(); row++) {
            String document = documents.get(row - 1);
            QueryResult found = cluster.client()
                    .execute(Query.of("SELECT VALUE d FROM `my shop`.`select` d WHERE jedi_within(d.doc, $q, 0);")
                            .with("q", new RawValue(document))
                            .withPlan());
            JsonNode expected = Json.MAPPER.readTree("{\"row\":" + row + ",\"doc\":" + document + "}");
            assertThat(found.plan().contains("by_doc"))
                    .as("index for row %d", row)
                    .isTrue();
            assertThat(found.rows().equals(List.of(expected))).as("row %d", row).isTrue();
        }
    }

    @Test
    void loadAddsToADatasetOnlyWhenAskedTo() {
        String path = "/a\"b\\u0041~1c";
        assertThat(load("1 2", "a.b.Twice", "--ignore", path).err()).contains("matched nothing");
        assertThat(load("3", "a.b.Twice").error()).contains("--append", "Nothing was stored");
        assertThat(load("3", "a.b.Twice", "--append", "--ignore", path)
                        .results()
                        .get(0))
                .endsWith("\"documents\":1,\"first_row\":3,\"index\":\"by_doc\"}");
        assertThat(load("", "a.b.Twice", "--append").lines().get(0)).contains("\"by_doc_2\"");
        assertThat(run("SELECT VALUE [t.`row`, t.doc] FROM a.b.Twice t ORDER BY t.`row`;", "sql")
                        .lines())
                .containsExactly("[1,1]", "[2,2]", "[3,3]");
    }

    @Test
    void loadLeavesADatasetOfAnotherShapeAlone() {
        cluster.client().execute("CREATE DATASET Own(id BIGINT NOT UNKNOWN) OPEN TYPE PRIMARY KEY id;");
        assertThat(load("1", "Default.Own").error()).contains("primary key is not 'row'", "Nothing was stored");
    }

    @Test
    void aBrokenFileStoresNothing() {
        assertThat(load("{}\n{}\n{\"a\":", "broken.File").error()).contains("line 3", "Nothing was stored");
        assertThat(run("SELECT VALUE d FROM Metadata.`Dataverse` d WHERE d.DataverseName = 'broken';", "sql")
                        .lines())
                .isEmpty();
    }

    @Test
    void aLoadThatFailsHalfWaySaysWhatWasStored() {
        String megabyte = "x".repeat(1 << 20);
        String file = "1\n\"" + megabyte + "\"\n\"" + megabyte.repeat(MAX_REQUEST_MEGABYTES) + "\"\n4";
        assertThat(load(file, "half.Way").error()).contains("Stored in half.Way: 2 of 4 documents");
    }

    @Test
    void nanAndInfinityAreStored() {
        String file = """
                {"v": NaN, "w": [1, {"x": "NaN"}], "é\\"": 2.5}
                {"v": 1, "w": NaN, "é\\"": null}
                [Infinity, -Infinity, [NaN, true, 7], {}]
                NaN
                {"v": "Infinity"}
                """;
        load(file, "python.Gaps").lines();
        String query = """
                SELECT VALUE jedi(g.doc, e) FROM python.Gaps g, [
                    {"v": double("NaN"), "w": [1, {"x": "NaN"}], 'é"': 2.5},
                    {"v": 1, "w": double("NaN"), 'é"': null},
                    [double("INF"), double("-INF"), [double("NaN"), true, 7], {}],
                    double("NaN"),
                    {"v": "Infinity"}] e AT i
                WHERE g.`row` = i;""";
        assertThat(run(query, "sql").lines()).containsExactly("0", "0", "0", "0", "0");
    }

    @Test
    void aQuotedTableIsStoredAsRecords() {
        run("", "load", Samples.path("quoted.tsv"), "--dataset", "tables.Quoted")
                .results();
        assertThat(run("SELECT VALUE [q.doc.name, q.doc.city] FROM tables.Quoted q ORDER BY q.`row`;", "sql")
                        .lines())
                .containsExactly("[\"Tin kettle\",\"Lund\"]", "[\"Felt hat\",\"Lund\"]");
    }

    @Test
    void skippedRecordsKeepTheirRowsThroughSeveralFiles() {
        Outcome outcome = run(
                "",
                "load",
                Samples.path("cut.jsonl"),
                Samples.path("u64.jsonl"),
                Samples.path("page2.json"),
                "--skip-bad",
                "--dataset",
                "torn.Files");
        assertThat(outcome.results().get(0)).contains("\"documents\":4", "page2.json\",\"first_row\":8,\"rows\":1}]}");
        assertThat(outcome.err()).contains("beyond the 64 bits", "read 4 documents from 3 files, skipped 4");
        assertThat(run("SELECT VALUE t.`row` FROM torn.Files t ORDER BY t.`row`;", "sql")
                        .lines())
                .containsExactly("1", "3", "4", "8");
    }

    @Test
    void aSampleIsStoredAlikeHoweverItWasSaved(@TempDir Path folder) throws IOException {
        int forms = Samples.saveInEveryForm(folder).size();
        run("", "load", folder.toString(), "--dataset", "saved.Forms").results();
        assertThat(run(
                                "SELECT VALUE COUNT(*) FROM saved.Forms f, $sample s WHERE f.doc = s GROUP BY s.id;",
                                "sql",
                                "--param",
                                "sample=[" + String.join(",", Samples.DOCUMENTS) + "]")
                        .lines())
                .isEqualTo(Collections.nCopies(Samples.DOCUMENTS.size(), Integer.toString(forms)));
    }

    @Test
    void theIndexOfWordsIsBuiltOnceAndServesTheFrequenciesOfTheCommand() {
        String file = "{\"id\": 1, \"n\": \"Tin kettle\"} {\"id\": 2, \"n\": \"tin hat\"}";
        assertThat(load(file, "worded.Rows", "--words", "--ignore", "/id").lines())
                .singleElement()
                .asString()
                .endsWith("\"index\":\"by_doc\",\"words_index\":\"by_words\"}");
        assertThat(load("", "worded.Rows", "--append", "--words", "--ignore", "/id")
                        .out())
                .contains("\"by_doc\"", "\"by_words\"");
        assertThat(load("", "worded.Rows", "--append", "--words").out()).contains("\"by_doc_2\"", "\"by_words_2\"");
        String counted = "f="
                + InProcess.run(file, "frequencies", "-", "--ignore", "/id")
                        .results()
                        .get(0);
        String query = """
                SELECT VALUE r.`row` FROM worded.`Rows` r
                WHERE jedi_overlap(r.doc, "kettle", {"ignore": ["/id"], "frequencies": $f}) >= 0.9;""";
        assertThat(run(query, "sql", "--param", counted).lines()).containsExactly("1");
        assertThat(run("EXPLAIN " + query, "sql", "--raw", "--param", counted).out())
                .contains("JSIM_SEARCH", "\"by_words\"");
    }

    @Test
    void aNullDocumentIsStoredWithAWarning() {
        assertThat(load("1\nnull", "nulls.Rows").err()).contains("warning", "line 2", "null is stored");
        assertThat(run("SELECT VALUE r FROM nulls.`Rows` r WHERE r.doc IS NULL;", "sql")
                        .lines())
                .containsExactly("{\"row\":2,\"doc\":null}");
    }

    private static Outcome load(String file, String dataset, String... options) {
        return run(file, ArrayUtils.addAll(new String[] {"load", "-", "--quiet", "--dataset", dataset}, options));
    }

    private static Outcome run(String input, String... arguments) {
        return InProcess.run(
                input, ArrayUtils.addAll(arguments, "--url", cluster.uri().toString()));
    }
}
