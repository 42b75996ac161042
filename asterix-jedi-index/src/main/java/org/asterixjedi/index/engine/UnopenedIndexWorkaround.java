package org.asterixjedi.index.engine;

import org.apache.hyracks.api.application.INCServiceContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.storage.am.common.api.IIndexDataflowHelper;
import org.apache.hyracks.storage.am.common.dataflow.IIndexDataflowHelperFactory;
import org.apache.hyracks.storage.common.IIndex;
import org.apache.hyracks.storage.common.LocalResource;

/**
 * Closes an index only if it was opened. The engine's INSERT and UPSERT close theirs even when the job fails before
 * they have opened it. Its count of users then stays below zero, and the dataset cannot be dropped or rebalanced.
 */
public record UnopenedIndexWorkaround(IIndexDataflowHelperFactory files) implements IIndexDataflowHelperFactory {
    @Override
    public IIndexDataflowHelper create(INCServiceContext node, int partition) throws HyracksDataException {
        return new Guarded(files.create(node, partition));
    }

    private static final class Guarded implements IIndexDataflowHelper {
        private final IIndexDataflowHelper index;
        private int opened;

        Guarded(IIndexDataflowHelper index) {
            this.index = index;
        }

        @Override
        public void open() throws HyracksDataException {
            index.open();
            opened++;
        }

        @Override
        public void close() throws HyracksDataException {
            if (opened > 0) {
                opened--;
                index.close();
            }
        }

        @Override
        public void destroy() throws HyracksDataException {
            index.destroy();
        }

        @Override
        public IIndex getIndexInstance() {
            return index.getIndexInstance();
        }

        @Override
        public LocalResource getResource() throws HyracksDataException {
            return index.getResource();
        }
    }
}
