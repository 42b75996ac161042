package org.asterixjedi.index.storage;

import java.io.IOException;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.apache.hyracks.storage.am.btree.impls.RangePredicate;
import org.apache.hyracks.storage.am.common.api.IIndexDataflowHelper;
import org.apache.hyracks.storage.am.common.dataflow.IIndexDataflowHelperFactory;
import org.apache.hyracks.storage.am.common.impls.NoOpIndexAccessParameters;
import org.apache.hyracks.storage.am.lsm.btree.impls.LSMBTree;
import org.apache.hyracks.storage.common.IIndexAccessor;
import org.apache.hyracks.storage.common.IIndexCursor;
import org.apache.hyracks.storage.common.LocalResource;
import org.asterixjedi.index.engine.Cancellation;

/** One partition of an LSM B-tree, held open. */
public final class OpenIndex implements AutoCloseable {
    private final IIndexDataflowHelper helper;

    public OpenIndex(IIndexDataflowHelperFactory files, IHyracksTaskContext task, int partition)
            throws HyracksDataException {
        helper = files.create(task.getJobletContext().getServiceContext(), partition);
        helper.open();
    }

    public LSMBTree tree() {
        return (LSMBTree) helper.getIndexInstance();
    }

    public LocalResource resource() throws HyracksDataException {
        return helper.getResource();
    }

    /** Visits every tuple in order. It takes no locks, so the caller must keep writers out. */
    public void scan(TupleVisitor visitor) throws IOException {
        scan(Long.MAX_VALUE, visitor);
    }

    public void scan(long most, TupleVisitor visitor) throws IOException {
        IIndexAccessor accessor = tree().createAccessor(NoOpIndexAccessParameters.INSTANCE);
        IIndexCursor cursor = accessor.createSearchCursor(false);
        try {
            accessor.search(cursor, new RangePredicate(null, null, true, true, null, null));
            for (long count = 0; count < most && cursor.hasNext(); count++) {
                Cancellation.check();
                cursor.next();
                visitor.visit(cursor.getTuple());
            }
        } finally {
            cursor.close();
            cursor.destroy();
            accessor.destroy();
        }
    }

    @Override
    public void close() throws HyracksDataException {
        helper.close();
    }

    /** Receives a tuple that is valid during the call. */
    public interface TupleVisitor {
        void visit(ITupleReference tuple) throws IOException;
    }
}
