package org.asterixjedi.index.ddl;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.apache.asterix.common.config.DatasetConfig;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.metadata.entities.Dataset;
import org.apache.asterix.metadata.entities.Index;
import org.apache.asterix.metadata.utils.DatasetUtil;
import org.apache.asterix.metadata.utils.MetadataConstants;
import org.apache.asterix.om.types.ARecordType;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.asterixjedi.index.catalog.JsimIndex;

/** The datasets and names on which a JSIM index could not keep its promises. */
final class IndexRefusals {
    private static final int LONGEST_FILE_NAME = 255;

    private IndexRefusals() {}

    /** Why the dataset cannot get an index of that name, if it cannot. */
    static Optional<String> find(MetadataProvider provider, Dataset dataset, String indexName)
            throws AlgebricksException {
        Optional<String> kind = ofKind(dataset);
        if (kind.isPresent()) {
            return kind;
        }
        if (hasOptionalStepInFilter(provider, dataset)) {
            return Optional.of("its filter lies below an optional field, with which AsterixDB cannot drop an index");
        }
        String directory = indexName + JsimIndex.DIRECTORY_SUFFIX;
        if (directory.getBytes(StandardCharsets.UTF_8).length > LONGEST_FILE_NAME) {
            return Optional.of("the name is too long for a directory");
        }
        if (provider.getIndex(dataset.getDataverseName(), dataset.getDatasetName(), directory) != null) {
            return Optional.of("its files would replace those of the index " + directory);
        }
        return Optional.empty();
    }

    private static boolean hasOptionalStepInFilter(MetadataProvider provider, Dataset dataset)
            throws AlgebricksException {
        List<String> filter = DatasetUtil.getFilterField(dataset);
        return filter != null && ((ARecordType) provider.findType(dataset)).isSubFieldNullable(filter);
    }

    private static Optional<String> ofKind(Dataset dataset) {
        if (dataset.getDatasetType() == DatasetConfig.DatasetType.VIEW) {
            return Optional.of("it is a view. Index the dataset behind it");
        }
        if (dataset.getDatasetType() == DatasetConfig.DatasetType.EXTERNAL) {
            return Optional.of("it is an external dataset, whose files can change without AsterixDB knowing."
                    + " Copy its records into an internal dataset");
        }
        if (dataset.getDataverseName().equals(MetadataConstants.METADATA_DATAVERSE_NAME)) {
            return Optional.of("it belongs to AsterixDB's catalog");
        }
        if (dataset.isCorrelated()) {
            return Optional.of("it has the correlated-prefix merge policy, under which AsterixDB cannot rebuild"
                    + " an index of many keys a record when it rebalances");
        }
        if (DatasetUtil.getFilterField(dataset) != null
                && DatasetUtil.getFilterSourceIndicator(dataset) != Index.RECORD_INDICATOR) {
            return Optional.of("its filter is on a field of meta(), with which AsterixDB cannot drop or rebuild"
                    + " an index of many keys a record");
        }
        return Optional.empty();
    }
}
