package org.asterixjedi.index.runtime;

import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.asterixjedi.internal.jsim.Candidates;
import org.asterixjedi.internal.jsim.IdList;
import org.asterixjedi.internal.jsim.JsimProbe;
import org.jspecify.annotations.Nullable;

/** Rows with JSIM keys: a partition of a dataset, or the build side of a join. */
public interface IndexedRows {
    JsimProbe<HyracksDataException> newProbe();

    /** Visits the row with an id from a probe, unless it has been deleted since. */
    void fetch(IdList ids, int id, Visitor visitor) throws HyracksDataException;

    void scan(Visitor visitor) throws HyracksDataException;

    /** Sees a row, which lasts for the call only. */
    interface Visitor {
        void visit(ITupleReference row) throws HyracksDataException;
    }

    /** Visits the candidates, or every row where the probe chose a scan. */
    default void visit(@Nullable Candidates candidates, Visitor visitor) throws HyracksDataException {
        if (candidates == null) {
            scan(visitor);
            return;
        }
        for (int i = 0; i < candidates.count(); i++) {
            Cancellation.check();
            fetch(candidates.ids(), candidates.id(i), visitor);
        }
    }
}
