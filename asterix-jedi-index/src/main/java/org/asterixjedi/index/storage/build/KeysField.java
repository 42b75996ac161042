package org.asterixjedi.index.storage.build;

import java.util.List;
import java.util.Optional;
import org.apache.asterix.builders.OrderedListBuilder;
import org.apache.asterix.formats.base.IDataFormat;
import org.apache.asterix.om.functions.IFunctionManager;
import org.apache.asterix.om.types.AOrderedListType;
import org.apache.asterix.om.types.ARecordType;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.asterix.runtime.formats.FormatUtils;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.runtime.base.IEvaluatorContext;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluator;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.util.ArrayBackedValueStorage;
import org.asterixjedi.index.catalog.CatalogField;
import org.asterixjedi.index.catalog.IndexDefinition;
import org.asterixjedi.index.engine.Reflection;
import org.asterixjedi.index.storage.RecordKeys;
import org.asterixjedi.internal.adm.TaggedScalar;
import org.asterixjedi.internal.function.FunctionErrors;
import org.asterixjedi.internal.jsim.DocumentKeys;
import org.jspecify.annotations.Nullable;

/**
 * Computes the {@link CatalogField} of a record: an array of its keys. Rebalancing rebuilds every index with the
 * engine's own job, which unnests that field.
 */
public final class KeysField implements IScalarEvaluatorFactory {
    private static final long serialVersionUID = 1L;

    /** The engine's data format, in which records have that field. */
    public static final IDataFormat FORMAT = Reflection.overriding(
            IDataFormat.class, FormatUtils.getDefaultFormat(), "getFieldAccessEvaluatorFactory", KeysField::accessor);

    private static final AOrderedListType BIGINTS = new AOrderedListType(BuiltinType.AINT64, null);

    private final RecordKeys.@Nullable Factory keys;
    private final int recordColumn;

    private KeysField(RecordKeys.@Nullable Factory keys, int recordColumn) {
        this.keys = keys;
        this.recordColumn = recordColumn;
    }

    @Override
    public IScalarEvaluator createScalarEvaluator(IEvaluatorContext context) throws HyracksDataException {
        if (keys == null) {
            // Only now, since the engine also asks for this factory to drop an index, which must work in any format.
            throw FunctionErrors.of("This version of asterix-jedi cannot build a JSIM index of that format");
        }
        RecordKeys recordKeys = keys.create(context.getTaskContext());
        OrderedListBuilder list = new OrderedListBuilder();
        TaggedScalar item = new TaggedScalar();
        ArrayBackedValueStorage output = new ArrayBackedValueStorage();
        return (tuple, result) -> {
            DocumentKeys documentKeys = recordKeys.of(tuple, recordColumn);
            list.reset(BIGINTS);
            for (int i = 0; i < documentKeys.count(); i++) {
                list.addItem(item.ofBigint(documentKeys.key(i)));
            }
            output.reset();
            list.write(output.getDataOutput(), true);
            result.set(output);
        };
    }

    /** The arguments are the engine's: the function manager, the record's type, the field's path and the column. */
    private static Optional<KeysField> accessor(List<Object> arguments) throws AlgebricksException {
        List<String> path =
                ((List<?>) arguments.get(2)).stream().map(String.class::cast).toList();
        Optional<CatalogField> field = CatalogField.at(path);
        if (field.isEmpty()) {
            return Optional.empty();
        }
        Optional<IndexDefinition> definition = field.get().definition();
        RecordKeys.Factory keys = definition.isEmpty()
                ? null
                : RecordKeys.Factory.of(
                        (IFunctionManager) arguments.get(0), (ARecordType) arguments.get(1), definition.get());
        return Optional.of(new KeysField(keys, (Integer) arguments.get(3)));
    }
}
