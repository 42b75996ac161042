package org.asterixjedi.internal.udf;

import java.io.DataOutput;
import java.io.IOException;
import org.apache.asterix.external.api.IJObject;
import org.apache.asterix.om.base.IAObject;
import org.apache.asterix.om.types.IAType;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IValueReference;

/** Carries tagged ADM bytes through the UDF interface, to or from a function. */
final class RawValue implements IJObject<IValueReference> {
    private final IAType type;
    private IValueReference bytes;

    RawValue(IAType type, IValueReference bytes) {
        this.type = type;
        this.bytes = bytes;
    }

    @Override
    public IAType getIAType() {
        return type;
    }

    @Override
    public IAObject getIAObject() {
        throw new UnsupportedOperationException("a raw value has no object form");
    }

    @Override
    public void setValueGeneric(IValueReference value) {
        bytes = value;
    }

    @Override
    public IValueReference getValueGeneric() {
        return bytes;
    }

    @Override
    public void serialize(DataOutput out, boolean writeTypeTag) throws HyracksDataException {
        int skipped = writeTypeTag ? 0 : 1;
        try {
            out.write(bytes.getByteArray(), bytes.getStartOffset() + skipped, bytes.getLength() - skipped);
        } catch (IOException e) {
            throw HyracksDataException.create(e);
        }
    }

    @Override
    public void reset() {
        // The bytes belong to whoever made them.
    }
}
