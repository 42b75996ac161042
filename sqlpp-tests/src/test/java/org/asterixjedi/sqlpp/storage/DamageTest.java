package org.asterixjedi.sqlpp.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.asterix.metadata.utils.MetadataUtil;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.primitive.LongPointable;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.apache.hyracks.dataflow.common.utils.TupleUtils;
import org.apache.hyracks.storage.am.btree.impls.RangePredicate;
import org.apache.hyracks.storage.am.common.impls.NoOpIndexAccessParameters;
import org.apache.hyracks.storage.am.lsm.btree.impls.LSMBTree;
import org.apache.hyracks.storage.am.lsm.common.api.ILSMIndexAccessor;
import org.apache.hyracks.storage.common.IIndexCursor;
import org.asterixjedi.cli.client.QueryResult;
import org.asterixjedi.index.catalog.CatalogField;
import org.asterixjedi.index.catalog.IndexDefinition;
import org.asterixjedi.internal.tree.TreeOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** States that only a fault or another version brings about. */
class DamageTest extends WithDocuments {
    private static final String LOOKUP = "SELECT VALUE d.id FROM Docs d WHERE jedi_within(d.doc, [1], 0);";
    private static final CatalogField ON_DOC = CatalogField.of(new IndexDefinition(List.of("doc"), TreeOptions.NONE));

    @Test
    void theCheckCountsMissingAndExtraEntries() throws Exception {
        upsert(1, 200, 1);
        LSMBTree partition = internals.partitions("by_doc.jsim").get(0);
        ILSMIndexAccessor accessor = partition.createAccessor(NoOpIndexAccessParameters.INSTANCE);
        List<ITupleReference> stored = storedEntries(accessor);
        for (int position : List.of(0, stored.size() / 2, stored.size() - 1)) {
            accessor.forceDelete(stored.get(position));
        }
        assertThat(documents.check("Docs", "by_doc")).containsExactly(200L, 3L, 0L);

        for (long key : List.of(Long.MIN_VALUE, Long.MAX_VALUE)) {
            LongPointable.setLong(stored.get(1).getFieldData(0), 1, key);
            accessor.forceInsert(stored.get(1));
        }
        assertThat(documents.check("Docs", "by_doc")).containsExactly(200L, 3L, 2L);

        documents.run("DROP INDEX Docs.by_doc; CREATE INDEX by_doc ON Docs(doc) TYPE JSIM;");
        documents.assertInStep("Docs", "by_doc");
    }

    @Test
    void anUnknownFormatIsRefusedAndCanBeDropped() throws Exception {
        documents.run("INSERT INTO Docs {'id': 1, 'doc': [1]};");
        internals.replaceRow("by_doc", new CatalogField(99, "anything"), MetadataUtil.PENDING_NO_OP);
        for (String statement : List.of(
                LOOKUP,
                "SELECT * FROM jsim_check('storage', 'Docs', 'by_doc') c;",
                "INSERT INTO Docs {'id': 2};",
                "UPSERT INTO Docs {'id': 1};",
                "DELETE FROM Docs;")) {
            assertThatThrownBy(() -> documents.run(statement), statement)
                    .hasMessageContaining("The JSIM index by_doc on storage.Docs has format 99");
        }
        assertThat(documents.numbers("SELECT VALUE i.format FROM jsim_indexes() i WHERE i.`dataverse` = 'storage';"))
                .containsExactly(99L);
        assertThat(documents.numbers("SELECT VALUE id FROM Docs;")).containsExactly(1L);

        documents.run("DROP INDEX Docs.by_doc;");
        assertThat(internals.directories()).containsOnly("Docs");
        assertThat(documents.numbers(LOOKUP)).containsExactly(1L);
    }

    @Test
    void aHalfBuiltIndexIsNeitherListedNorUsed() throws Exception {
        internals.replaceRow("by_doc", ON_DOC, MetadataUtil.PENDING_ADD_OP);
        documents.run("INSERT INTO Docs {'id': 1, 'doc': [1]};");
        assertThat(documents.indexes("Docs")).isEmpty();
        QueryResult lookup = cluster.client().execute(documents.query(LOOKUP).withPlan());
        assertThat(lookup.rows()).hasSize(1);
        assertThat(lookup.plan()).doesNotContain("by_doc");
        assertThatThrownBy(() -> documents.check("Docs", "by_doc")).hasMessageContaining("has no JSIM index by_doc");
    }

    /** The state after a crash between a LOAD's two last steps. */
    @ParameterizedTest
    @ValueSource(strings = {"check", "load", "write"})
    void aLoadThatReachedOnlyTheIndexIsUndone(String next, @TempDir Path folder) throws Exception {
        documents.run(Documents.load("Docs", recordsFile(folder, 100)));
        for (LSMBTree primary : internals.partitions("Docs")) {
            primary.getDiskComponents().remove(0).deactivateAndDestroy();
        }
        assertThat(entries("by_doc")).isNotEmpty();
        switch (next) {
            case "load" -> documents.run(Documents.load("Docs", recordsFile(folder, 50)));
            case "write" -> upsert(1, 50, 2);
            default -> assertThat(documents.count("Docs")).isZero();
        }
        documents.assertInStep("Docs", "by_doc");
    }

    private static List<ITupleReference> storedEntries(ILSMIndexAccessor accessor) throws HyracksDataException {
        List<ITupleReference> entries = new ArrayList<>();
        IIndexCursor cursor = accessor.createSearchCursor(false);
        accessor.search(cursor, new RangePredicate(null, null, true, true, null, null));
        while (cursor.hasNext()) {
            cursor.next();
            entries.add(TupleUtils.copyTuple(cursor.getTuple()));
        }
        cursor.close();
        return entries;
    }
}
