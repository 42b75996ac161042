package org.asterixjedi.cli.input.parquet;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;

/** A column or a group of them, as the footer describes it. */
record Field(SchemaElement element, List<Field> children) {
    /** The footer lists each group before its children. */
    static Field read(Iterator<SchemaElement> elements) {
        SchemaElement element = elements.next();
        return new Field(
                element,
                Stream.generate(() -> read(elements))
                        .limit(element.num_children)
                        .toList());
    }

    String name() {
        return element.name;
    }

    boolean isRepeated() {
        return element.repetition_type == FieldRepetitionType.REPEATED;
    }

    /** What the stored values mean, such as DECIMAL or LIST, or "". Older files say it in another place. */
    String meaning() {
        if (element.isSetLogicalType() && element.logicalType.isSet()) {
            return element.logicalType.getSetField().name();
        }
        return element.isSetConverted_type() ? element.converted_type.name() : "";
    }

    /** As the decoders need it, who do not care what the values mean. */
    Type stored() {
        Type.Repetition repetition = Type.Repetition.valueOf(element.repetition_type.name());
        return children.isEmpty()
                ? new PrimitiveType(
                        repetition,
                        PrimitiveType.PrimitiveTypeName.valueOf(
                                element.type.name().replaceFirst("^BYTE_ARRAY", "BINARY")),
                        element.type_length,
                        name())
                : new GroupType(
                        repetition, name(), children.stream().map(Field::stored).toList());
    }
}
