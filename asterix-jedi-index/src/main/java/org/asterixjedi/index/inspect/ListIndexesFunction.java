package org.asterixjedi.index.inspect;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.asterix.metadata.MetadataManager;
import org.apache.asterix.metadata.MetadataTransactionContext;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.metadata.entities.Dataset;
import org.apache.asterix.metadata.entities.Dataverse;
import org.apache.asterix.metadata.entities.Index;
import org.apache.asterix.om.base.AInt64;
import org.apache.asterix.om.base.ANull;
import org.apache.asterix.om.base.AString;
import org.apache.hyracks.algebricks.common.constraints.AlgebricksAbsolutePartitionConstraint;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.exceptions.SourceLocation;
import org.asterixjedi.index.catalog.CatalogField;
import org.asterixjedi.index.catalog.IndexDefinition;
import org.asterixjedi.index.catalog.JsimIndex;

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
            Row row = new Row()
                    .with("dataverse", new AString(entry.getDataverseName().getCanonicalForm()))
                    .with("dataset", new AString(entry.getDatasetName()))
                    .with("index", new AString(entry.getIndexName()));
            if (definition.isPresent()) {
                row.with("path", new AString(definition.get().pathText()))
                        .with("ignore", definition.get().ignore().paths());
            } else {
                row.with("path", ANull.NULL).with("ignore", ANull.NULL);
            }
            return row.with("format", new AInt64(field.format())).toBytes();
        } catch (HyracksDataException e) {
            throw new UncheckedIOException(e);
        }
    }
}
