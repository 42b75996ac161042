package org.asterixjedi.index.engine;

import java.io.DataInput;
import org.apache.asterix.dataflow.data.nontagged.serde.ARecordSerializerDeserializer;
import org.apache.asterix.om.base.ARecord;
import org.apache.asterix.om.utils.RecordUtil;
import org.apache.hyracks.api.exceptions.HyracksDataException;

/**
 * Lets a {@code $parameter} contain an empty object.
 *
 * <p>AsterixDB decodes parameters with its reader for records of unknown type, which takes four bytes too many from an
 * empty one. The request then fails, or the rest of the document is misread. That happens before any extension sees the
 * request, so the workaround replaces the one shared reader by one that reads as AsterixDB does for a fully open type.
 */
final class EmptyObjectWorkaround extends ARecordSerializerDeserializer {
    private static final long serialVersionUID = 1L;

    private static final ARecordSerializerDeserializer FULLY_OPEN =
            new ARecordSerializerDeserializer(RecordUtil.FULLY_OPEN_RECORD_TYPE);

    private EmptyObjectWorkaround() {
        super(null);
    }

    /** Must run at start-up: the field is static and final, so compiled code would keep the old reader. */
    static void install() {
        Reflection.replaceConstant(
                ARecordSerializerDeserializer.class, "SCHEMALESS_INSTANCE", new EmptyObjectWorkaround());
    }

    @Override
    public ARecord deserialize(DataInput in) throws HyracksDataException {
        return FULLY_OPEN.deserialize(in);
    }
}
