package org.asterixjedi.index.storage.build;

import java.io.IOException;
import java.util.List;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.dataflow.IOperatorNodePushable;
import org.apache.hyracks.api.dataflow.value.IRecordDescriptorProvider;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.job.JobSpecification;
import org.apache.hyracks.dataflow.std.base.AbstractSingleActivityOperatorDescriptor;
import org.apache.hyracks.dataflow.std.base.AbstractUnaryOutputSourceOperatorNodePushable;
import org.apache.hyracks.storage.am.lsm.btree.impls.LSMBTree;
import org.apache.hyracks.storage.am.lsm.common.api.ILSMComponentId;
import org.apache.hyracks.storage.am.lsm.common.api.ILSMDiskComponent;
import org.apache.hyracks.storage.am.lsm.common.impls.LSMComponentId;
import org.apache.hyracks.storage.am.lsm.common.util.LSMComponentIdUtils;
import org.asterixjedi.index.storage.EntryLimits;
import org.asterixjedi.index.storage.NewComponent;
import org.asterixjedi.index.storage.OpenIndex;
import org.asterixjedi.index.storage.StoredRecords;
import org.asterixjedi.index.storage.TupleSorter;

/** Fills a new, empty index from the records of its dataset, while writers are kept out. */
final class BuildOperator extends AbstractSingleActivityOperatorDescriptor {
    private static final long serialVersionUID = 1L;

    private final StoredRecords records;
    private final BuildProgress.Target target;

    BuildOperator(JobSpecification job, StoredRecords records, BuildProgress.Target target) {
        super(job, 0, 0);
        this.records = records;
        this.target = target;
    }

    @Override
    public IOperatorNodePushable createPushRuntime(
            IHyracksTaskContext task, IRecordDescriptorProvider descriptors, int partition, int partitions) {
        return new AbstractUnaryOutputSourceOperatorNodePushable() {
            @Override
            public void initialize() throws HyracksDataException {
                BuildProgress progress = BuildProgress.start(target, task, partition);
                try (OpenIndex primary = new OpenIndex(records.primaryFiles(), task, partition);
                        OpenIndex index = new OpenIndex(records.index().files(), task, partition);
                        TupleSorter sorter = records.index().newSorter(task, records.sortBudget())) {
                    EntryLimits limits = records.index().limitsOf(index);
                    progress.expectRecordsOf(primary.tree());
                    records.readEntries(task, primary, (keys, owner) -> {
                        limits.require(keys, owner);
                        sorter.add(keys, owner);
                        progress.read(keys.count());
                    });
                    TupleSorter.Sorted entries = sorter.sorted();
                    NewComponent.write(index.tree(), idSpanning(primary.tree()), () -> {
                        progress.written();
                        return entries.next();
                    });
                    progress.finish();
                } catch (IOException e) {
                    throw HyracksDataException.create(e);
                }
            }
        };
    }

    // The engine expects the components of a dataset's indexes to cover the same ids.
    private static ILSMComponentId idSpanning(LSMBTree primary) throws HyracksDataException {
        synchronized (primary.getOperationTracker()) {
            List<ILSMDiskComponent> components = primary.getDiskComponents();
            return components.isEmpty()
                    ? LSMComponentId.EMPTY_INDEX_LAST_COMPONENT_ID
                    : LSMComponentIdUtils.union(
                            components.get(0).getId(),
                            components.get(components.size() - 1).getId());
        }
    }
}
