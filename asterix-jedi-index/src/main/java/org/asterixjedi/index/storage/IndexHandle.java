package org.asterixjedi.index.storage;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.asterix.common.config.CompilerProperties;
import org.apache.asterix.common.config.OptimizationConfUtil;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.metadata.entities.Dataset;
import org.apache.asterix.metadata.utils.DatasetUtil;
import org.apache.asterix.om.functions.IFunctionManager;
import org.apache.asterix.om.types.ARecordType;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.storage.am.common.dataflow.IIndexDataflowHelperFactory;
import org.asterixjedi.index.catalog.FieldAccess;
import org.asterixjedi.index.catalog.JsimIndex;
import org.jspecify.annotations.Nullable;

/**
 * What a job takes to the nodes to work on one JSIM index.
 *
 * @param keyFields the number of fields in the dataset's primary key
 * @param filter reads the dataset's filter value from a record, if it has a filter
 */
public record IndexHandle(
        IIndexDataflowHelperFactory files,
        RecordKeys.Factory keys,
        int keyFields,

        @Nullable FieldAccess filter) implements Serializable {

    public static IndexHandle of(MetadataProvider provider, JsimIndex index) throws AlgebricksException {
        Dataset dataset = index.dataset();
        ARecordType recordType = (ARecordType) provider.findType(dataset);
        IFunctionManager functions = provider.getFunctionManager();
        List<String> filterPath = DatasetUtil.getFilterField(dataset);
        return new IndexHandle(
                JsimIndex.filesOf(provider, dataset, index.name()),
                RecordKeys.Factory.of(functions, recordType, index.definition()),
                dataset.getPrimaryKeys().size(),
                filterPath == null ? null : FieldAccess.of(functions, recordType, filterPath, 0, null));
    }

    /** The bytes that {@code compiler.sortmemory} allows one partition's sort. */
    public static long sortBudget(MetadataProvider provider) throws AlgebricksException {
        CompilerProperties compiler = provider.getApplicationContext().getCompilerProperties();
        return (long) OptimizationConfUtil.getSortNumFrames(compiler, provider.getConfig(), null)
                * compiler.getFrameSize();
    }

    /** Nodes may differ in their page size, so the limits come from the open partition. */
    public EntryLimits limitsOf(OpenIndex partition) {
        return EntryLimits.of(
                partition.tree().getBufferCache().getPageSize(),
                filter != null,
                keys.definition().pathText());
    }

    public int ownerFields() {
        return keyFields + (filter == null ? 0 : 1);
    }

    public TupleSorter newSorter(IHyracksTaskContext task, long budget) throws IOException {
        return new TupleSorter(task.createManagedWorkspaceFile("jsim").getFile().toPath(), budget, ownerFields());
    }
}
