package org.asterixjedi.index.runtime.join;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.primitive.LongPointable;
import org.apache.hyracks.dataflow.common.comm.io.ArrayTupleReference;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.asterixjedi.index.runtime.Cancellation;
import org.asterixjedi.index.runtime.IndexedRows;
import org.asterixjedi.internal.jsim.DocumentKeys;
import org.asterixjedi.internal.jsim.EntrySorter;
import org.asterixjedi.internal.jsim.IdList;
import org.asterixjedi.internal.jsim.IndexFormat;
import org.asterixjedi.internal.jsim.JsimProbe;
import org.asterixjedi.internal.jsim.Postings;
import org.asterixjedi.internal.tree.Tree;

/**
 * A JSIM over the build side of one join. Rows and entries are paged, so beyond the join's memory budget a probe reads
 * a few pages of a file, and the work still grows with the input rather than with its square.
 */
final class TransientIndex implements IndexedRows {
    private static final int SCAN_COST_PER_BYTE = 3;

    /** Each row is the end offsets of its fields, then their bytes. */
    private final PagedBytes rows;

    private final Postings<HyracksDataException> postings;
    private final ByteBuffer header;
    private final int[] fieldEnds;
    private final ArrayTupleReference row = new ArrayTupleReference();
    private byte[] fields = new byte[0];

    private TransientIndex(PagedBytes rows, int width, Postings<HyracksDataException> postings) {
        this.rows = rows;
        this.postings = postings;
        this.header = ByteBuffer.allocate(width * Integer.BYTES);
        this.fieldEnds = new int[width];
    }

    @Override
    public JsimProbe<HyracksDataException> newProbe() {
        return new JsimProbe<>(postings);
    }

    @Override
    public void fetch(IdList ids, int id, Visitor visitor) throws HyracksDataException {
        visitAt(LongPointable.getLong(ids.bytes(), ids.start(id)), visitor);
    }

    @Override
    public void scan(Visitor visitor) throws HyracksDataException {
        for (long position = 0; position < rows.length(); ) {
            Cancellation.check();
            position = visitAt(position, visitor);
        }
    }

    /** Returns the position of the next row. */
    private long visitAt(long position, Visitor visitor) throws HyracksDataException {
        rows.read(position, header.array(), header.capacity());
        for (int field = 0; field < fieldEnds.length; field++) {
            fieldEnds[field] = header.getInt(field * Integer.BYTES);
        }
        int length = fieldEnds[fieldEnds.length - 1];
        if (fields.length < length) {
            fields = new byte[length];
        }
        rows.read(position + header.capacity(), fields, length);
        row.reset(fieldEnds, fields);
        visitor.visit(row);
        return position + header.capacity() + length;
    }

    static final class Builder implements AutoCloseable {
        private final IHyracksTaskContext context;
        private final long budget;
        private final PagedBytes rows;
        private final EntrySorter entries;
        private final byte[] position = new byte[Long.BYTES];
        private final DocumentKeys keys = IndexFormat.NODES.newKeys();
        private final ByteBuffer header;

        /** Of the budget, the rows and the sorted entries take three eighths each, and sorting a quarter. */
        Builder(IHyracksTaskContext context, int width, long budget) throws IOException {
            this.context = context;
            this.budget = budget;
            this.rows = new PagedBytes(context, budget * 3 / 8);
            this.entries = new EntrySorter(
                    context.createManagedWorkspaceFile("jsim-join").getFile().toPath(), budget / 4);
            this.header = ByteBuffer.allocate(width * Integer.BYTES);
        }

        void add(ITupleReference row, Tree document) throws IOException {
            keys.fill(document);
            LongPointable.setLong(position, 0, rows.length());
            entries.add(keys, position, 0, position.length);
            header.clear();
            for (int field = 0, end = 0; field < row.getFieldCount(); field++) {
                end += row.getFieldLength(field);
                header.putInt(end);
            }
            rows.append(header.array(), 0, header.capacity());
            for (int field = 0; field < row.getFieldCount(); field++) {
                rows.append(row.getFieldData(field), row.getFieldStart(field), row.getFieldLength(field));
            }
        }

        TransientIndex build() throws IOException {
            PagedBytes sorted = new PagedBytes(context, budget * 3 / 8);
            Postings<HyracksDataException> postings =
                    new SortedPostings(entries.sorted(), sorted, SCAN_COST_PER_BYTE * rows.length());
            return new TransientIndex(rows, header.capacity() / Integer.BYTES, postings);
        }

        @Override
        public void close() throws IOException {
            entries.close();
        }
    }
}
