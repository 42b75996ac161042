package org.asterixjedi.index.catalog;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.om.base.AInt32;
import org.apache.asterix.om.base.AString;
import org.apache.asterix.om.base.IAObject;
import org.apache.asterix.om.constants.AsterixConstantValue;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.functions.IFunctionDescriptor;
import org.apache.asterix.om.functions.IFunctionManager;
import org.apache.asterix.om.typecomputer.impl.TypeComputeUtils;
import org.apache.asterix.om.types.ARecordType;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.asterix.om.types.IAType;
import org.apache.asterix.runtime.formats.FormatUtils;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.algebricks.runtime.evaluators.ColumnAccessEvalFactory;
import org.apache.hyracks.api.exceptions.SourceLocation;
import org.asterixjedi.internal.tree.TreeOptions;
import org.jspecify.annotations.Nullable;

/**
 * Reads a field out of a record with the accessors that a query uses, so that index and scan see the same value.
 *
 * @param evaluator takes a tuple that has the record in the column given to {@link #of}
 * @param type the field's static type
 */
public record FieldAccess(IScalarEvaluatorFactory evaluator, IAType type) implements Serializable {
    /** Fails, naming the step, if the record type rules the path out. */
    public static FieldAccess of(
            IFunctionManager functions,
            ARecordType recordType,
            List<String> path,
            int column,
            @Nullable SourceLocation location)
            throws AlgebricksException {
        FieldAccess access = new FieldAccess(new ColumnAccessEvalFactory(column), recordType);
        for (String step : path) {
            Optional<String> obstacle = obstacle(access.type, step);
            if (obstacle.isPresent()) {
                String pathText = new IndexDefinition(path, TreeOptions.NONE).pathText();
                throw new CompilationException(
                        ErrorCode.COMPILATION_ERROR, location, "Cannot index " + pathText + ": " + obstacle.get());
            }
            access = access.then(functions, step);
        }
        return access;
    }

    private static Optional<String> obstacle(IAType parent, String step) {
        if (parent instanceof ARecordType object) {
            return object.isOpen() || object.doesFieldExist(step)
                    ? Optional.empty()
                    : Optional.of("the closed type " + object.getTypeName() + " has no field " + step
                            + ". Its fields are " + String.join(", ", object.getFieldNames()));
        }
        return parent.getTypeTag() == ATypeTag.ANY
                ? Optional.empty()
                : Optional.of("the step " + step + " follows a field of type " + parent.getTypeTag()
                        + ", which is not an object");
    }

    private FieldAccess then(IFunctionManager functions, String step) throws AlgebricksException {
        if (type instanceof ARecordType object && object.doesFieldExist(step)) {
            IFunctionDescriptor byIndex = functions.lookupFunction(BuiltinFunctions.FIELD_ACCESS_BY_INDEX, null);
            byIndex.setImmutableStates(object);
            return new FieldAccess(
                    call(byIndex, new AInt32(object.getFieldIndex(step))),
                    TypeComputeUtils.getActualType(object.getFieldType(step)));
        }
        IFunctionDescriptor byName = functions.lookupFunction(BuiltinFunctions.FIELD_ACCESS_BY_NAME, null);
        return new FieldAccess(call(byName, new AString(step)), BuiltinType.ANY);
    }

    private IScalarEvaluatorFactory call(IFunctionDescriptor accessor, IAObject field) throws AlgebricksException {
        IScalarEvaluatorFactory constant =
                FormatUtils.getDefaultFormat().getConstantEvalFactory(new AsterixConstantValue(field));
        return accessor.createEvaluatorFactory(new IScalarEvaluatorFactory[] {evaluator, constant});
    }
}
