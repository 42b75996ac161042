package org.asterixjedi.cli.data;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.asterixjedi.cli.client.Json;
import org.asterixjedi.cli.client.QueryClient;
import org.asterixjedi.cli.client.QueryException;
import org.asterixjedi.cli.client.QueryResult;
import org.asterixjedi.cli.support.Text;
import org.asterixjedi.cli.support.UserError;
import org.asterixjedi.cli.terminal.Progress;
import org.asterixjedi.internal.tree.TreeOptions;

/** A dataset of {@code {"row": n, "doc": ...}} records on a server. */
final class RowDataset {
    static final String WORDS = "words";

    private final QueryClient client;
    private final DatasetName name;

    /** A document, as compact JSON, and its number. */
    record Row(long number, String json) {}

    RowDataset(QueryClient client, DatasetName name) {
        this.client = client;
        this.name = name;
    }

    /** Creates the dataverse and the dataset where they are missing, unless the server or the dataset will not do. */
    void create() {
        requireExtension();
        List<JsonNode> keys = about("""
                SELECT VALUE if_missing(d.InternalDetails.PrimaryKey, []) FROM Metadata.`Dataset` d
                WHERE d.DataverseName = $dataverse AND d.DatasetName = $dataset;""").rows();
        if (keys.isEmpty()) {
            client.execute("CREATE DATAVERSE " + name.quotedDataverse() + " IF NOT EXISTS; CREATE DATASET "
                    + name.quoted() + "(`row` BIGINT NOT UNKNOWN) OPEN TYPE IF NOT EXISTS PRIMARY KEY `row`;");
        } else if (!keys.get(0).toString().equals("[[\"row\"]]")) {
            throw new UserError(name + " exists, and its primary key is not 'row'; choose another --dataset");
        }
    }

    private void requireExtension() {
        try {
            client.execute("SELECT VALUE jedi_size(1);");
        } catch (QueryException e) {
            if (String.valueOf(e.getMessage()).contains("jedi_size")) {
                throw new UserError("the server does not have the asterix-jedi extension, which the index needs", e);
            }
            throw e;
        }
    }

    /** Whether a query can name it without backticks. Only the server knows all of its keywords. */
    boolean hasPlainName() {
        try {
            return name.toString().matches("[A-Za-z_][\\w.]*")
                    && client.execute("SELECT VALUE d FROM " + name + " d LIMIT 0;")
                            .rows()
                            .isEmpty();
        } catch (QueryException e) {
            return false;
        }
    }

    /** The greatest row, or 0. */
    long lastRow() {
        return client.execute("SELECT VALUE MAX(d.`row`) FROM " + name.quoted() + " d;")
                .single()
                .asLong();
    }

    long countAfter(long row) {
        return client.execute(
                        "SELECT VALUE COUNT(*) FROM " + name.quoted() + " d WHERE d.`row` > $after;",
                        Map.of("after", row))
                .single()
                .asLong();
    }

    /**
     * Stores rows. They travel as text, since the engine would cast an object parameter, at kilobytes of heap for each
     * node. {@code parse_json} mixes up its rows after a bare scalar, and takes only ASCII safely. Under a LET
     * it would run again for each use.
     */
    void insert(List<Row> rows) {
        Map<String, List<String>> textsByExpression = new LinkedHashMap<>();
        for (Row row : rows) {
            ParsableDocument document = ParsableDocument.of(row.json());
            textsByExpression
                    .computeIfAbsent(document.expression(), expression -> new ArrayList<>())
                    .add("{\"n\":" + row.number() + ",\"doc\":" + Text.ascii(document.json()) + "}");
        }
        textsByExpression.forEach((expression, texts) -> {
            List<String> warnings = client.execute(
                            "INSERT INTO " + name.quoted() + " (SELECT VALUE {'row': parsed.n, 'doc': " + expression
                                    + "} FROM $texts AS text, [parse_json(text)] AS parsed);",
                            Map.of("texts", texts))
                    .warnings();
            if (!warnings.isEmpty()) {
                throw new UserError("the server may have misread the documents from row "
                        + rows.get(0).number() + " on: " + warnings.get(0));
            }
        });
    }

    /** Returns the name of a JSIM index on {@code doc} with these options, and builds one if there is none. */
    String index(TreeOptions options, Map<String, Object> kind, Progress progress) {
        Map<String, Object> values = new LinkedHashMap<>(options.values());
        values.putAll(kind);
        JsonNode wanted = Json.MAPPER.valueToTree(values);
        Optional<JsonNode> existing = about("""
                SELECT VALUE i FROM jsim_indexes() i
                WHERE i.`dataverse` = $dataverse AND i.`dataset` = $dataset AND i.`path` = "doc";""").rows().stream()
                .filter(index -> ((ObjectNode) index)
                        .deepCopy()
                        .remove(List.of("dataverse", "dataset", "index", "path", "format"))
                        .equals(wanted))
                .findFirst();
        if (existing.isPresent()) {
            return existing.get().path("index").asText();
        }
        String index = freeIndexName(kind.containsKey(WORDS) ? "by_words" : "by_doc");
        String with = options.equals(TreeOptions.NONE) && kind.isEmpty() ? "" : " WITH " + Sqlpp.literal(values);
        progress.follow(() -> builtShare(index));
        client.execute("CREATE INDEX " + index + " ON " + name.quoted() + "(doc) TYPE JSIM" + with + ";");
        return index;
    }

    private double builtShare(String index) {
        try {
            return client.execute("""
                    SELECT VALUE AVG(b.progress) FROM jsim_builds() b
                    WHERE b.`dataverse` = $dataverse AND b.`dataset` = $dataset AND b.`index` = $index;""", Map.of("dataverse", name.dataverse(), "dataset", name.dataset(), "index", index))
                    .single()
                    .asDouble(Progress.UNKNOWN);
        } catch (QueryException e) {
            // The server's extension is older, or the build is about to fail with the same cause.
            return Progress.UNKNOWN;
        }
    }

    private String freeIndexName(String stem) {
        List<String> taken = about("""
                SELECT VALUE i.IndexName FROM Metadata.`Index` i
                WHERE i.DataverseName = $dataverse AND i.DatasetName = $dataset;""").rows().stream().map(JsonNode::asText).toList();
        String index = stem;
        for (int number = 2; taken.contains(index); number++) {
            index = stem + "_" + number;
        }
        return index;
    }

    private QueryResult about(String query) {
        return client.execute(query, Map.of("dataverse", name.dataverse(), "dataset", name.dataset()));
    }
}
