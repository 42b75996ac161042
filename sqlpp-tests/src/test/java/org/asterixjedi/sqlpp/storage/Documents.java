package org.asterixjedi.sqlpp.storage;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.asterixjedi.cli.client.Query;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.client.QueryResult;
import org.asterixjedi.sqlpp.harness.CaseRunner;
import org.asterixjedi.sqlpp.harness.Rows;

/** Generated records {@code {id, version, doc}} in a dataverse, and the checks that their indexes must pass. */
public record Documents(QueryClient client, String dataverse) {
    /** About 25 nodes, of which some follow the id, some the version and some neither. */
    private static final String DOCUMENT = """
            {"kind": id %% 7, "name": "n" || to_string(id %% 97), "fixed": [true, "same"], "stamp": %1$d,
             "tags": [id %% 3, (id + %1$d) %% 5, %1$d %% 4], "more": {"a": (id * %1$d) %% 11, "b": [id %% 2, {"c": id}]}}""";

    /** A new, empty dataverse with the type {@code Row}. */
    public static Documents create(QueryClient client, String dataverse) {
        client.execute("DROP DATAVERSE %1$s IF EXISTS; CREATE DATAVERSE %1$s; CREATE TYPE %1$s.`Row` AS {id: bigint};"
                .formatted(dataverse));
        return new Documents(client, dataverse);
    }

    /** A query for one version of the records with these ids, both included. */
    public static String generate(long firstId, long lastId, int version) {
        return "(SELECT id, %d AS version, %s AS doc FROM range(%d, %d) AS id)"
                .formatted(version, DOCUMENT.formatted(version), firstId, lastId);
    }

    /** The statement that loads a file of JSON Lines. */
    public static String load(String dataset, Path file) {
        String path = TextNode.valueOf("127.0.0.1://" + file.toAbsolutePath()).toString();
        return "LOAD DATASET %s USING localfs ((\"path\" = %s), (\"format\" = \"json\"));".formatted(dataset, path);
    }

    /** Creates a dataset with the index {@code by_doc}. */
    public void createIndexed(String dataset) {
        run("CREATE DATASET %1$s(`Row`) PRIMARY KEY id; CREATE INDEX by_doc ON %1$s(doc) TYPE JSIM;"
                .formatted(dataset));
    }

    public QueryResult run(String statements) {
        return client.execute(query(statements));
    }

    public Query query(String statements) {
        return Query.of("USE " + dataverse + "; " + statements);
    }

    public List<Long> numbers(String query) {
        return run(query).rows().stream().map(JsonNode::asLong).toList();
    }

    public long count(String dataset) {
        return numbers("SELECT VALUE COUNT(*) FROM " + dataset + ";").get(0);
    }

    /** The names of a dataset's usable JSIM indexes. */
    public List<String> indexes(String dataset) {
        return run("SELECT VALUE i.`index` FROM jsim_indexes() i WHERE i.`dataverse` = '%s' AND i.`dataset` = '%s';"
                        .formatted(dataverse, dataset))
                .rows()
                .stream()
                .map(JsonNode::asText)
                .toList();
    }

    /** The row of {@code jsim_check}, as documents, missing and extra. */
    public List<Long> check(String dataset, String index) {
        JsonNode row = run("SELECT VALUE c FROM jsim_check('%s', '%s', '%s') c;".formatted(dataverse, dataset, index))
                .single();
        return Stream.of("documents", "missing", "extra")
                .map(field -> row.required(field).asLong())
                .toList();
    }

    public void assertInStep(String dataset, String index) {
        assertThat(check(dataset, index))
                .as("documents, missing and extra of %s.%s", dataset, index)
                .containsExactly(count(dataset), 0L, 0L);
    }

    /** One version of a generated document. */
    public JsonNode document(long id, int version) {
        return run("SELECT VALUE g.doc FROM " + generate(id, id, version) + " g;")
                .single();
    }

    /** Looks up a document through {@code by_doc} and by a scan, and returns the ids that both must find. */
    public List<Long> assertLookupEqualsScan(String dataset, JsonNode document, int threshold) {
        return assertLookupEqualsScan(dataset, "by_doc", "jedi_within(d.doc, $q, " + threshold + ")", document);
    }

    /** The same for any index, and a condition on the record {@code d} and the document {@code $q}. */
    public List<Long> assertLookupEqualsScan(String dataset, String index, String condition, JsonNode document) {
        String lookup = "SELECT VALUE d.id FROM %s d WHERE %s;".formatted(dataset, condition);
        QueryResult indexed = client.execute(query(lookup).with("q", document).withPlan());
        QueryResult scanned = client.execute(
                query(CaseRunner.withoutIndexes(lookup)).with("q", document).withPlan());
        assertThat(CaseRunner.usesIndex(indexed.plan(), index))
                .as(indexed.plan())
                .isTrue();
        assertThat(CaseRunner.usesIndex(scanned.plan(), index))
                .as(scanned.plan())
                .isFalse();
        Rows.assertSame(lookup, indexed.rows(), scanned.rows(), false);
        return indexed.rows().stream().map(JsonNode::asLong).toList();
    }

    public void drop() {
        client.execute("DROP DATAVERSE " + dataverse + ";");
    }
}
