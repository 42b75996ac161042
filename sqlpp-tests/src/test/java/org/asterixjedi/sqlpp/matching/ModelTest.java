package org.asterixjedi.sqlpp.matching;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.asterixjedi.Jedi;
import org.asterixjedi.JsonIndex;
import org.asterixjedi.MasterList;
import org.asterixjedi.MatchModel;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.client.QueryResult;
import org.asterixjedi.cli.command.JediCommand;
import org.asterixjedi.cli.terminal.Terminal;
import org.asterixjedi.sqlpp.harness.SharedCluster;
import org.asterixjedi.sqlpp.storage.Documents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** With one model, the command, Java and SQL++ give an arrival the same group, match and probability. */
@ExtendWith(SharedCluster.class)
class ModelTest {
    private static final int KNOWN = 240;
    private static final String STORED = "(SELECT VALUE m.model FROM Models m WHERE m.id = 1)[0]";
    private static final String ROWS = "(SELECT n + $after AS id, parse_json(d) AS doc FROM $rows d AT n)";
    private static final String ASSIGN = "SELECT a.id, a.doc, a.group_id, a.match_id, a.probability FROM jedi_assign("
            + ROWS + ", People, {\"model\": %s}) a ORDER BY a.id";

    @Test
    void allGiveTheSame(QueryClient client, @TempDir Path folder) throws IOException {
        assertAllGiveTheSame(client, folder);
    }

    static void assertAllGiveTheSame(QueryClient client, Path folder) throws IOException {
        List<String> people = new ArrayList<>(SameAsJava.people(5));
        people.addAll(List.copyOf(people.subList(280, 290)));
        List<String> arrivals = people.subList(KNOWN, people.size());
        Documents data = Documents.create(client, "modelling");
        client.execute(data.query(
                        "CREATE DATASET People(`Row`) PRIMARY KEY id; CREATE DATASET Models(`Row`) PRIMARY KEY id; INSERT INTO People "
                                + ROWS
                                + "; INSERT INTO Models SELECT 1 AS id, m AS model FROM jedi_model(People, {\"ignore\": [\"/born\"], \"agree\": [\"/land\"]}) m;")
                .with("rows", people.subList(0, KNOWN))
                .with("after", 0));
        JsonNode stored = data.run("SELECT VALUE " + STORED + ";").single();
        MatchModel model = MatchModel.parse(stored.toString());

        Map<Integer, String> known = new TreeMap<>();
        IntStream.range(0, KNOWN).forEach(at -> known.put(at + 1, people.get(at)));
        assertThat(Json.MAPPER.readTree(Jedi.create()
                        .ignoring("/born")
                        .matching()
                        .agreeingOn("/land")
                        .learn(known)
                        .toJson()))
                .isEqualTo(stored);

        List<String> expected = inJava(model, known, arrivals);
        assertThat(expected).anyMatch(row -> row.endsWith("null")).anyMatch(row -> !row.endsWith("null"));
        assertThat(byCommand(model, people, folder)).isEqualTo(expected);
        for (boolean indexed : List.of(false, true)) {
            if (indexed) {
                data.run("CREATE INDEX by_word ON People(doc) TYPE JSIM WITH {\"words\": true};");
            }
            for (String option : List.of(STORED, "$model")) {
                QueryResult batch = client.execute(data.query(ASSIGN.formatted(option) + ";")
                        .with("rows", arrivals)
                        .with("after", KNOWN)
                        .with("model", stored)
                        .withPlan());
                assertThat(batch.plan().contains("by_word")).isEqualTo(indexed);
                assertThat(shown(batch.rows(), "group_id", "match_id")).isEqualTo(expected);
            }
        }
        // So few rows are read rather than probed for a batch, and an arrival alone is always probed for.
        for (int at = 0; at < arrivals.size(); at++) {
            client.execute(data.query("INSERT INTO People " + ASSIGN.formatted(STORED) + ";")
                    .with("rows", List.of(arrivals.get(at)))
                    .with("after", KNOWN + at));
        }
        assertThat(shown(
                        data.run("SELECT VALUE k FROM People k WHERE k.id > " + KNOWN + " ORDER BY k.id;")
                                .rows(),
                        "group_id",
                        "match_id"))
                .isEqualTo(expected);
        data.drop();
    }

    private static List<String> inJava(MatchModel model, Map<Integer, String> known, List<String> arrivals) {
        MasterList<Integer> list = model.newMasterList();
        known.forEach((id, json) -> list.add(id, json, id));
        List<String> rows = new ArrayList<>();
        for (String arrival : arrivals) {
            JsonIndex.Assignment<Integer> made = list.assign(KNOWN + 1 + rows.size(), arrival);
            rows.add(made.group() + " "
                    + made.match()
                            .map(match -> match.id() + " " + match.score())
                            .orElse("null null"));
        }
        return rows;
    }

    private static List<String> byCommand(MatchModel model, List<String> people, Path folder) throws IOException {
        model.save(folder.resolve("model.json"));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int status = JediCommand.run(
                new Terminal(
                        InputStream.nullInputStream(),
                        out,
                        new ByteArrayOutputStream(),
                        new Terminal.Screens(false, false),
                        Map.of()),
                "assign",
                Files.write(folder.resolve("new.jsonl"), people.subList(KNOWN, people.size()))
                        .toString(),
                "--known=" + Files.write(folder.resolve("known.jsonl"), people.subList(0, KNOWN)),
                "--model=" + folder.resolve("model.json"));
        assertThat(status).isZero();
        return shown(
                Json.MAPPER
                        .readerFor(JsonNode.class)
                        .<JsonNode>readValues(out.toString(UTF_8))
                        .readAll(),
                "group",
                "match");
    }

    private static List<String> shown(List<JsonNode> rows, String group, String match) {
        return rows.stream()
                .map(row -> row.get(group) + " " + row.get(match) + " " + row.get("probability"))
                .toList();
    }
}
