package org.asterixjedi.index.storage.build;

import java.util.Arrays;
import java.util.Map;
import org.apache.asterix.common.context.AsterixVirtualBufferCacheProvider;
import org.apache.asterix.common.context.IStorageComponentProvider;
import org.apache.asterix.formats.nontagged.NullIntrospector;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.metadata.entities.Dataset;
import org.apache.asterix.metadata.entities.Index;
import org.apache.asterix.metadata.utils.DatasetUtil;
import org.apache.asterix.metadata.utils.IndexUtil;
import org.apache.asterix.metadata.utils.MetadataUtil;
import org.apache.asterix.om.types.ARecordType;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.asterix.runtime.utils.RuntimeUtils;
import org.apache.asterix.transaction.management.resource.DatasetLocalResourceFactory;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.hyracks.algebricks.common.constraints.AlgebricksPartitionConstraintHelper;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.apache.hyracks.api.dataflow.IOperatorDescriptor;
import org.apache.hyracks.api.dataflow.value.IBinaryComparatorFactory;
import org.apache.hyracks.api.dataflow.value.ITypeTraits;
import org.apache.hyracks.api.job.JobSpecification;
import org.apache.hyracks.storage.am.common.api.IIndexBuilderFactory;
import org.apache.hyracks.storage.am.common.build.IndexBuilderFactory;
import org.apache.hyracks.storage.am.common.dataflow.IndexCreateOperatorDescriptor;
import org.apache.hyracks.storage.am.lsm.btree.dataflow.LSMBTreeLocalResourceFactory;
import org.apache.hyracks.storage.am.lsm.common.api.ILSMMergePolicyFactory;
import org.apache.hyracks.storage.common.IResourceFactory;
import org.asterixjedi.index.catalog.JsimIndex;
import org.asterixjedi.index.storage.StoredRecords;

/** The jobs that make a JSIM index. Dropping and compacting it are the engine's own jobs. */
public final class IndexJobs {
    private IndexJobs() {}

    /** Creates the index's empty partitions. */
    public static JobSpecification create(MetadataProvider provider, JsimIndex index) throws AlgebricksException {
        JobSpecification job = RuntimeUtils.createJobSpecification(provider.getApplicationContext());
        IIndexBuilderFactory builder = new IndexBuilderFactory(
                provider.getStorageComponentProvider().getStorageManager(),
                index.files(provider).first,
                new DatasetLocalResourceFactory(index.dataset().getDatasetId(), tree(provider, index)),
                true);
        return onEachPartition(job, new IndexCreateOperatorDescriptor(job, builder), provider, index);
    }

    /** Fills the empty partitions from the dataset's records. */
    public static JobSpecification build(MetadataProvider provider, JsimIndex index) throws AlgebricksException {
        JobSpecification job = RuntimeUtils.createJobSpecification(provider.getApplicationContext());
        Dataset dataset = index.dataset();
        BuildProgress.Target target = new BuildProgress.Target(
                dataset.getDataverseName().getCanonicalForm(), dataset.getDatasetName(), index.name());
        return onEachPartition(job, new BuildOperator(job, StoredRecords.of(provider, index), target), provider, index);
    }

    static JobSpecification onEachPartition(
            JobSpecification job, IOperatorDescriptor operator, MetadataProvider provider, JsimIndex index)
            throws AlgebricksException {
        AlgebricksPartitionConstraintHelper.setPartitionConstraintInJobSpec(
                job, operator, index.files(provider).second);
        job.addRoot(operator);
        return job;
    }

    /** The tree of an ARRAY index of bigints, but compressed like its dataset: long runs of entries share a key. */
    private static IResourceFactory tree(MetadataProvider provider, JsimIndex index) throws AlgebricksException {
        Dataset dataset = index.dataset();
        Index entry = index.entry(MetadataUtil.PENDING_NO_OP);
        ARecordType recordType = (ARecordType) provider.findType(dataset);
        ARecordType metaType = (ARecordType) provider.findMetaType(dataset);
        IStorageComponentProvider storage = provider.getStorageComponentProvider();
        ITypeTraits[] keyTraits = Arrays.copyOf(
                dataset.getPrimaryTypeTraits(provider, recordType, metaType),
                dataset.getPrimaryKeys().size());
        IBinaryComparatorFactory[] keyOrder = dataset.getPrimaryComparatorFactories(provider, recordType, metaType);
        ITypeTraits[] filterTraits = DatasetUtil.computeFilterTypeTraits(dataset, recordType, metaType);
        Pair<ILSMMergePolicyFactory, Map<String, String>> merging =
                DatasetUtil.getMergePolicyFactory(dataset, provider.getMetadataTxnContext());
        return new LSMBTreeLocalResourceFactory(
                storage.getStorageManager(),
                ArrayUtils.insert(0, keyTraits, storage.getTypeTraitProvider().getTypeTrait(BuiltinType.AINT64)),
                ArrayUtils.insert(
                        0,
                        keyOrder,
                        storage.getComparatorFactoryProvider().getBinaryComparatorFactory(BuiltinType.AINT64, true)),
                filterTraits,
                DatasetUtil.computeFilterBinaryComparatorFactories(
                        dataset, recordType, metaType, storage.getComparatorFactoryProvider()),
                IndexUtil.getFilterFields(dataset, entry, filterTraits),
                dataset.getIndexOperationTrackerFactory(entry),
                dataset.getIoOperationCallbackFactory(entry),
                dataset.getPageWriteCallbackFactory(),
                storage.getMetadataPageManagerFactory(),
                new AsterixVirtualBufferCacheProvider(dataset.getDatasetId()),
                storage.getIoOperationSchedulerProvider(),
                merging.first,
                merging.second,
                /* durable= */ true,
                /* bloomFilterKeyFields= */ null,
                provider.getStorageProperties().getBloomFilterFalsePositiveRate(),
                /* isPrimary= */ false,
                IndexUtil.getBtreeFieldsIfFiltered(dataset, entry),
                provider.getCompressionManager().getFactory(dataset.getCompressionScheme()),
                /* hasBloomFilter= */ false,
                storage.getTypeTraitProvider().getTypeTrait(BuiltinType.ANULL),
                NullIntrospector.INSTANCE);
    }
}
