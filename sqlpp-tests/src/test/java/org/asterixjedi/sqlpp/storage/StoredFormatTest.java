package org.asterixjedi.sqlpp.storage;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.asterixjedi.cli.client.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Formats 1 to 3, as users have them on disk. If this fails, existing indexes would give wrong answers: keep the fixture, and
 * give the new layout a new version.
 */
class StoredFormatTest extends WithDocuments {
    private static final Path FIXTURE = Path.of("fixtures/format-1");

    @ParameterizedTest
    @CsvSource({"format-1, false", "format-2, true"})
    void theSampleDocumentsHaveTheseKeys(String format, boolean words) throws IOException {
        Path fixture = FIXTURE.resolveSibling(format);
        documents.run("CREATE INDEX pinned ON Docs(doc) TYPE JSIM WITH {'words': " + words + "};");
        documents.run(Files.readString(fixture.resolve("documents.sqlpp")));

        List<String> keys = entries("pinned").stream()
                .map(entry ->
                        "%d %016x".formatted(entry.get(1).asLong(), entry.get(0).asLong()))
                .toList();
        assertThat(keys).containsExactlyElementsOf(Files.readAllLines(fixture.resolve("keys.txt")));
    }

    @Test
    void theSampleAndTheKeysOfFormat3AreThese() throws IOException {
        documents.run(Files.readString(FIXTURE.resolve("documents.sqlpp")));
        documents.run("CREATE INDEX pinned ON Docs(doc) TYPE JSIM WITH {'max_distance': 2};");
        List<String> stored = new ArrayList<>(List.of(documents
                .run(
                        "SELECT VALUE i.SearchKeyElements[0].UnnestList[0][0] FROM Metadata.`Index` i WHERE i.DataverseName = 'storage' AND i.IndexName = 'pinned';")
                .single()
                .asText()));
        entries("pinned")
                .forEach(entry -> stored.add(
                        "%d %016x".formatted(entry.get(1).asLong(), entry.get(0).asLong())));

        assertThat(stored)
                .containsExactlyElementsOf(Files.readAllLines(FIXTURE.resolveSibling("format-3/field-and-keys.txt")));
    }

    @Test
    void theCatalogHasThisRowAndTheDiskThisDirectory() throws Exception {
        documents.run("CREATE INDEX by_spec ON Docs(details.`a.b`) TYPE JSIM WITH {'ignore': ['/z', '/id', '/z/y']};");
        JsonNode row = documents
                .run("SELECT VALUE object_remove(i, 'Timestamp') FROM Metadata.`Index` i"
                        + " WHERE i.DataverseName = 'storage' AND i.IndexName = 'by_spec';")
                .single();
        assertThat(row)
                .isEqualTo(
                        Json.MAPPER.readTree(FIXTURE.resolve("catalog-row.json").toFile()));
        assertThat(internals.directories()).containsOnly("Docs", "by_doc.jsim", "by_spec.jsim");
    }

    @Test
    void aBulkBuildALoadAndWritesGiveTheSameEntries(@TempDir Path folder) throws IOException {
        documents.run(Documents.load("Docs", recordsFile(folder, 600)));
        List<JsonNode> loaded = entries("by_doc");
        documents.run("DELETE FROM Docs; INSERT INTO Docs " + Documents.generate(1, 900, 2) + ";");
        upsert(1, 700, 1);
        documents.run("DELETE FROM Docs WHERE id > 600;");
        // So little memory that the sort needs several runs.
        documents.run("SET `compiler.sortmemory` '96KB'; CREATE INDEX built ON Docs(doc) TYPE JSIM;");
        assertThat(loaded).hasSizeGreaterThan(600 * 20);
        assertThat(entries("by_doc")).isEqualTo(loaded);
        assertThat(entries("built")).isEqualTo(loaded);
    }

    @Test
    void anUpsertOfTheSameDocumentWritesNoEntry() throws Exception {
        upsert(1, 100, 1);
        documents.run("CREATE INDEX flushes_the_dataset ON Docs(id);");
        documents.run("UPSERT INTO Docs (SELECT id, doc, 'new' AS note FROM Docs);");
        assertThat(internals.partitions("Docs"))
                .allMatch(tree -> tree.getCurrentMemoryComponent().isModified());
        assertThat(internals.partitions("by_doc.jsim"))
                .noneMatch(tree -> tree.getCurrentMemoryComponent().isModified());
        documents.assertInStep("Docs", "by_doc");
    }

    @Test
    void theFilesGoWithTheIndexTheDatasetAndTheDataverse() throws Exception {
        for (String drop : List.of("DROP INDEX Docs.by_doc;", "DROP DATASET Docs;", "DROP DATAVERSE storage;")) {
            upsert(1, 20, 1);
            List<Path> folders = internals.partitions("by_doc.jsim").stream()
                    .map(tree -> Path.of(tree.getIndexIdentifier()))
                    .toList();
            assertThat(folders).allMatch(Files::isDirectory);
            documents.run(drop);
            assertThat(folders).as(drop).noneMatch(Files::exists);
            assertThat(cluster.client()
                            .execute("SELECT VALUE i FROM jsim_indexes() i WHERE i.`dataverse` = 'storage';")
                            .rows())
                    .isEmpty();
            createDataset(cluster);
        }
    }
}
