package org.asterixjedi.index.inspect;

import java.util.Arrays;
import java.util.List;
import org.apache.asterix.builders.OrderedListBuilder;
import org.apache.asterix.builders.RecordBuilder;
import org.apache.asterix.dataflow.data.nontagged.serde.AObjectSerializerDeserializer;
import org.apache.asterix.om.base.AString;
import org.apache.asterix.om.base.IAObject;
import org.apache.asterix.om.types.AOrderedListType;
import org.apache.asterix.om.utils.RecordUtil;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IValueReference;
import org.apache.hyracks.data.std.util.ArrayBackedValueStorage;

/** Builds one open record. */
final class Row {
    private final RecordBuilder fields = new RecordBuilder();

    Row() {
        fields.reset(RecordUtil.FULLY_OPEN_RECORD_TYPE);
        fields.init();
    }

    Row with(String name, IAObject value) throws HyracksDataException {
        fields.addField(bytesOf(new AString(name)), bytesOf(value));
        return this;
    }

    Row with(String name, List<String> texts) throws HyracksDataException {
        OrderedListBuilder items = new OrderedListBuilder();
        items.reset(AOrderedListType.FULL_OPEN_ORDEREDLIST_TYPE);
        for (String text : texts) {
            items.addItem(bytesOf(new AString(text)));
        }
        ArrayBackedValueStorage array = new ArrayBackedValueStorage();
        items.write(array.getDataOutput(), true);
        fields.addField(bytesOf(new AString(name)), array);
        return this;
    }

    byte[] toBytes() throws HyracksDataException {
        ArrayBackedValueStorage bytes = new ArrayBackedValueStorage();
        fields.write(bytes.getDataOutput(), true);
        return Arrays.copyOf(bytes.getByteArray(), bytes.getLength());
    }

    private static IValueReference bytesOf(IAObject value) throws HyracksDataException {
        ArrayBackedValueStorage bytes = new ArrayBackedValueStorage();
        AObjectSerializerDeserializer.INSTANCE.serialize(value, bytes.getDataOutput());
        return bytes;
    }
}
