package org.asterixjedi.index.catalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.asterix.common.config.DatasetConfig;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.metadata.MetadataManager;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.metadata.entities.Dataset;
import org.apache.asterix.metadata.entities.Index;
import org.apache.asterix.metadata.utils.DatasetUtil;
import org.apache.asterix.metadata.utils.MetadataUtil;
import org.apache.hyracks.algebricks.common.constraints.AlgebricksPartitionConstraint;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.apache.hyracks.api.exceptions.SourceLocation;
import org.apache.hyracks.dataflow.std.file.IFileSplitProvider;
import org.apache.hyracks.storage.am.common.dataflow.IIndexDataflowHelperFactory;
import org.apache.hyracks.storage.am.common.dataflow.IndexDataflowHelperFactory;
import org.asterixjedi.index.engine.UnopenedIndexWorkaround;
import org.asterixjedi.internal.jsim.IndexFormat;
import org.asterixjedi.internal.tree.TreeOptions;

/** A JSIM index: on each of its dataset's partitions, an LSM B-tree of (bigint key, primary key fields). */
public record JsimIndex(Dataset dataset, String name, IndexDefinition definition) {
    /**
     * Ends the name of the index's directory. An engine without the extension looks for the index under its bare
     * name, so its writes to the dataset fail instead of leaving the index behind.
     */
    public static final String DIRECTORY_SUFFIX = ".jsim";

    /**
     * The dataset's JSIM indexes, by name, without those that are being built or dropped.
     *
     * @throws AlgebricksException if one has a format that this version does not know
     */
    public static List<JsimIndex> usable(MetadataProvider provider, Dataset dataset) throws AlgebricksException {
        List<JsimIndex> indexes = new ArrayList<>();
        for (Index entry : completeEntries(provider, dataset)) {
            indexes.add(read(dataset, entry));
        }
        return indexes;
    }

    /** The complete JSIM index of that name, or an error that says what is there instead. */
    public static JsimIndex named(MetadataProvider provider, Dataset dataset, String name, SourceLocation location)
            throws AlgebricksException {
        for (Index entry : completeEntries(provider, dataset)) {
            if (entry.getIndexName().equals(name)) {
                return read(dataset, entry);
            }
        }
        throw new CompilationException(
                ErrorCode.COMPILATION_ERROR,
                location,
                "The dataset " + DatasetUtil.getFullyQualifiedDisplayName(dataset) + " has no JSIM index " + name
                        + ". jsim_indexes() lists those that exist");
    }

    /** The catalog entries of the dataset's complete JSIM indexes, of any format. */
    public static List<Index> completeEntries(MetadataProvider provider, Dataset dataset) throws AlgebricksException {
        // Not through the provider, which hides them from the optimizer.
        return MetadataManager.INSTANCE
                .getDatasetIndexes(
                        provider.getMetadataTxnContext(), dataset.getDataverseName(), dataset.getDatasetName())
                .stream()
                .filter(entry -> entry.getPendingOp() == MetadataUtil.PENDING_NO_OP)
                .filter(entry -> CatalogField.of(entry).isPresent())
                .toList();
    }

    /** Opens the partitions of any of a dataset's indexes. The primary index has the dataset's name. */
    public static IIndexDataflowHelperFactory filesOf(MetadataProvider provider, Dataset dataset, String indexName)
            throws AlgebricksException {
        return new UnopenedIndexWorkaround(new IndexDataflowHelperFactory(
                provider.getStorageComponentProvider().getStorageManager(),
                provider.getSplitProviderAndConstraints(dataset, indexName).first));
    }

    /** The steps to the indexed field; none for the whole record. */
    public List<String> path() {
        return definition.path();
    }

    public TreeOptions options() {
        return definition.options();
    }

    public IndexFormat format() {
        return definition.format();
    }

    /** Where the index's partitions are. */
    public Pair<IFileSplitProvider, AlgebricksPartitionConstraint> files(MetadataProvider provider)
            throws AlgebricksException {
        return provider.getSplitProviderAndConstraints(dataset, name);
    }

    /** The index's row in the catalog. */
    public Index entry(int pendingOperation) {
        return new Index(
                dataset.getDataverseName(),
                dataset.getDatasetName(),
                name,
                DatasetConfig.IndexType.ARRAY,
                CatalogField.of(definition).details(true),
                false,
                false,
                pendingOperation);
    }

    private static JsimIndex read(Dataset dataset, Index entry) throws CompilationException {
        CatalogField field = CatalogField.of(entry).orElseThrow();
        Optional<IndexDefinition> definition = field.definition();
        if (definition.isEmpty()) {
            throw new CompilationException(
                    ErrorCode.COMPILATION_ERROR,
                    "The JSIM index " + entry.getIndexName() + " on "
                            + DatasetUtil.getFullyQualifiedDisplayName(dataset) + " has format " + field.format()
                            + ", and this version of asterix-jedi cannot read it (it knows the formats up to "
                            + IndexFormat.values().length
                            + "). Upgrade asterix-jedi, or drop the index and create it again");
        }
        return new JsimIndex(dataset, entry.getIndexName(), definition.get());
    }
}
