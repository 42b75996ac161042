package org.asterixjedi.index.runtime.search;

import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.primitive.IntegerPointable;
import org.apache.hyracks.dataflow.common.comm.io.ArrayTupleBuilder;
import org.apache.hyracks.dataflow.common.comm.io.ArrayTupleReference;
import org.apache.hyracks.dataflow.common.data.accessors.ITupleReference;
import org.asterixjedi.internal.spill.IdList;

/** A primary key as a document id: its fields in a row, each but the last preceded by its length. */
@SuppressWarnings("deprecation") // Hyracks deprecates ArrayTupleBuilder and has nothing in its place.
final class PrimaryKeyIds {
    private final int fields;
    private final byte[] length = new byte[Integer.BYTES];
    private final ArrayTupleBuilder builder;
    private final ArrayTupleReference key = new ArrayTupleReference();

    PrimaryKeyIds(int fields) {
        this.fields = fields;
        this.builder = new ArrayTupleBuilder(fields);
    }

    void encode(ITupleReference tuple, int firstField, IdList ids) {
        for (int i = 0; i < fields; i++) {
            int field = firstField + i;
            if (i < fields - 1) {
                IntegerPointable.setInteger(length, 0, tuple.getFieldLength(field));
                ids.append(length, 0, length.length);
            }
            ids.append(tuple.getFieldData(field), tuple.getFieldStart(field), tuple.getFieldLength(field));
        }
        ids.finishId();
    }

    /** The key, until the next call. */
    ITupleReference decode(IdList ids, int id) throws HyracksDataException {
        builder.reset();
        int position = ids.start(id);
        int end = position + ids.length(id);
        for (int i = 0; i < fields - 1; i++) {
            int fieldLength = IntegerPointable.getInteger(ids.bytes(), position);
            builder.addField(ids.bytes(), position + Integer.BYTES, fieldLength);
            position += Integer.BYTES + fieldLength;
        }
        builder.addField(ids.bytes(), position, end - position);
        key.reset(builder.getFieldEndOffsets(), builder.getByteArray());
        return key;
    }
}
