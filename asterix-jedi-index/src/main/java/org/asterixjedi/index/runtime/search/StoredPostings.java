package org.asterixjedi.index.runtime.search;

import java.io.IOException;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.dataflow.common.comm.io.ArrayTupleReference;
import org.asterixjedi.index.storage.TreeSearcher;
import org.asterixjedi.internal.adm.AdmValues;
import org.asterixjedi.internal.adm.TaggedScalar;
import org.asterixjedi.internal.jsim.Postings;
import org.asterixjedi.internal.spill.IdList;

/** The entries of one partition of a JSIM index: B-tree tuples of a bigint key and a primary key. */
final class StoredPostings implements Postings<IOException> {
    private static final Costs COSTS = new Costs(2_500, 120, 4_000);
    private static final int SCAN_COST_PER_BYTE = 5;

    private final TreeSearcher entries;
    private final TreeSearcher records;
    private final PrimaryKeyIds primaryKeys;
    private final ArrayTupleReference low = bigintTuple();
    private final ArrayTupleReference high = bigintTuple();

    StoredPostings(TreeSearcher entries, TreeSearcher records, PrimaryKeyIds primaryKeys) {
        this.entries = entries;
        this.records = records;
        this.primaryKeys = primaryKeys;
    }

    private static ArrayTupleReference bigintTuple() {
        ArrayTupleReference tuple = new ArrayTupleReference();
        tuple.reset(new int[] {TaggedScalar.NUMBER_BYTES}, new byte[TaggedScalar.NUMBER_BYTES]);
        return tuple;
    }

    @Override
    public void seek(long lowKey, long highKey) throws HyracksDataException {
        TaggedScalar.putBigint(low.getFieldData(0), lowKey);
        TaggedScalar.putBigint(high.getFieldData(0), highKey);
        entries.search(low, high);
    }

    @Override
    public boolean next() throws HyracksDataException {
        boolean found = entries.cursor().hasNext();
        if (found) {
            entries.cursor().next();
        }
        return found;
    }

    @Override
    public long key() {
        return AdmValues.bigintAt(entries.cursor().getTuple(), 0);
    }

    @Override
    public void copyId(IdList ids) {
        primaryKeys.encode(entries.cursor().getTuple(), 1, ids);
    }

    @Override
    public void release() throws HyracksDataException {
        entries.cursor().close();
    }

    @Override
    public Costs costs() {
        return COSTS;
    }

    @Override
    public long scanCost() throws HyracksDataException {
        return SCAN_COST_PER_BYTE * records.bytes();
    }
}
