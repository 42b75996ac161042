package org.asterixjedi.index.storage;

import java.io.IOException;
import java.io.Serializable;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.metadata.entities.Dataset;
import org.apache.commons.lang3.mutable.MutableLong;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.data.std.api.IValueReference;
import org.apache.hyracks.storage.am.common.dataflow.IIndexDataflowHelperFactory;
import org.asterixjedi.index.catalog.FieldAccess;
import org.asterixjedi.index.catalog.JsimIndex;
import org.asterixjedi.internal.jsim.DocumentKeys;

/** The records of a dataset as the source of one index's entries, for building the index and for checking it. */
public record StoredRecords(IIndexDataflowHelperFactory primaryFiles, IndexHandle index, long sortBudget)
        implements Serializable {

    public static StoredRecords of(MetadataProvider provider, JsimIndex index) throws AlgebricksException {
        Dataset dataset = index.dataset();
        return new StoredRecords(
                JsimIndex.filesOf(provider, dataset, dataset.getDatasetName()),
                IndexHandle.of(provider, index),
                IndexHandle.sortBudget(provider));
    }

    /** Passes on the entries of all records in a partition, and returns the number of records. */
    public long readEntries(IHyracksTaskContext task, OpenIndex primary, Receiver receiver) throws IOException {
        RecordKeys keys = index.keys().create(task);
        FieldAccess filterAccess = index.filter();
        FieldReader filter = filterAccess == null ? null : new FieldReader(filterAccess, task);
        IndexEntry owner = new IndexEntry(index.ownerFields());
        int recordField = index.keyFields();
        MutableLong records = new MutableLong();
        primary.scan(tuple -> {
            owner.setPrimaryKey(tuple, index.keyFields());
            if (filter != null) {
                IValueReference value = filter.read(tuple, recordField);
                owner.append(value.getByteArray(), value.getStartOffset(), value.getLength());
            }
            receiver.add(keys.of(tuple, recordField), owner);
            records.increment();
        });
        return records.longValue();
    }

    /** Takes the keys of one record, and an entry that has the record as its owner. */
    public interface Receiver {
        void add(DocumentKeys keys, IndexEntry owner) throws IOException;
    }
}
