package org.asterixjedi.index.runtime.search;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.RowWriter;
import org.asterixjedi.internal.adm.AdmValues;

/**
 * Completes a left outer index join. Its input is partitioned by the id of the left row. Matches pass through, and of
 * the reports that each partition made on a left row, one passes if none of them found a match.
 */
public final class UnmatchedRows implements RowProcessor {
    public record Spec(int rowIdField, int reportField) implements RowProcessor.Factory {
        @Override
        public RowProcessor create(RowProcessor.Task task, RowWriter output) {
            return new UnmatchedRows(this, output);
        }
    }

    private final Spec spec;
    private final RowWriter output;
    /** Holds only the rows in flight, as the slowest partition holds back the input of all. */
    private final Map<ByteBuffer, Reports> pending = new HashMap<>();

    private UnmatchedRows(Spec spec, RowWriter output) {
        this.spec = spec;
        this.output = output;
    }

    /** The number of reports to expect, negated if this partition found no match. */
    static long report(boolean matched, int partitions) {
        return matched ? partitions : -partitions;
    }

    @Override
    public void process(IFrameTupleReference row) throws HyracksDataException {
        int field = spec.reportField();
        boolean isMatch = RowWriter.isPadding(row, field);
        if (isMatch || provesUnmatched(rowId(row), AdmValues.bigintAt(row, field))) {
            output.add(row).endRow();
        }
    }

    private ByteBuffer rowId(IFrameTupleReference row) {
        int field = spec.rowIdField();
        int start = row.getFieldStart(field);
        return ByteBuffer.wrap(Arrays.copyOfRange(row.getFieldData(field), start, start + row.getFieldLength(field)));
    }

    private boolean provesUnmatched(ByteBuffer rowId, long report) {
        Reports reports = pending.computeIfAbsent(rowId, id -> new Reports());
        reports.anyMatch |= report > 0;
        if (++reports.count < Math.abs(report)) {
            return false;
        }
        pending.remove(rowId);
        return !reports.anyMatch;
    }

    @Override
    public void finish() {
        if (!pending.isEmpty()) {
            throw new IllegalStateException(
                    "A left outer similarity join ended without the reports on some of its rows");
        }
    }

    private static final class Reports {
        private int count;
        private boolean anyMatch;
    }
}
