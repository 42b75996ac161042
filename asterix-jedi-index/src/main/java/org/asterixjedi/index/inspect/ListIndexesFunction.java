package org.asterixjedi.index.inspect;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.asterix.metadata.MetadataManager;
import org.apache.asterix.metadata.MetadataTransactionContext;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.metadata.entities.Dataset;
import org.apache.asterix.metadata.entities.Dataverse;
import org.apache.asterix.metadata.entities.Index;
import org.apache.hyracks.algebricks.common.constraints.AlgebricksAbsolutePartitionConstraint;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.exceptions.SourceLocation;
import org.asterixjedi.index.catalog.CatalogField;
import org.asterixjedi.index.catalog.IndexDefinition;
import org.asterixjedi.index.catalog.JsimIndex;
import org.asterixjedi.internal.adm.AdmWriter;
import org.asterixjedi.internal.jsim.IndexFormat;
import org.asterixjedi.internal.jsim.Prefixes;
import org.asterixjedi.internal.tree.TreeOption;

/** {@code jsim_indexes()}: a row for each complete JSIM index, in every dataverse. */
public final class ListIndexesFunction extends FromFunction {
    public ListIndexesFunction() {
        super("jsim_indexes", 0);
    }

    @Override
    RowSource bind(MetadataProvider provider, List<ILogicalExpression> arguments, SourceLocation location)
            throws AlgebricksException {
        MetadataTransactionContext transaction = provider.getMetadataTxnContext();
        List<byte[]> rows = new ArrayList<>();
        for (Dataverse dataverse : MetadataManager.INSTANCE.getDataverses(transaction)) {
            for (Dataset dataset :
                    MetadataManager.INSTANCE.getDataverseDatasets(transaction, dataverse.getDataverseName())) {
                for (Index entry : JsimIndex.completeEntries(provider, dataset)) {
                    rows.add(rowOf(entry));
                }
            }
        }
        return (job, types, context) -> new Pair<>(
                new RowsOperator(job, (task, partition) -> rows),
                AlgebricksAbsolutePartitionConstraint.randomLocation(
                        provider.getClusterLocations().getLocations()));
    }

    private static byte[] rowOf(Index entry) {
        CatalogField field = CatalogField.of(entry).orElseThrow();
        Optional<IndexDefinition> definition = field.definition();
        try {
            AdmWriter.OpenRecord row = new AdmWriter.OpenRecord()
                    .with("dataverse", entry.getDataverseName().getCanonicalForm())
                    .with("dataset", entry.getDatasetName())
                    .with("index", entry.getIndexName());
            if (definition.isPresent()) {
                row.with("path", definition.get().pathText());
                for (Map.Entry<String, Object> option :
                        definition.get().options().values().entrySet()) {
                    row.with(option.getKey(), option.getValue());
                }
                if (definition.get().format() == IndexFormat.WORDS) {
                    row.with(IndexDefinition.WORDS, true);
                }
                Prefixes prefixes = definition.get().prefixes();
                if (prefixes != null) {
                    row.with(IndexDefinition.MAX_DISTANCE, prefixes.maxDistance());
                }
            } else {
                row.with("path", null).with(TreeOption.IGNORE.key(), null);
            }
            return row.with("format", (long) field.format()).toBytes();
        } catch (HyracksDataException e) {
            throw new UncheckedIOException(e);
        }
    }
}
