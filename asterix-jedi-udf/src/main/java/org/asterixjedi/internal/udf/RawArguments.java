package org.asterixjedi.internal.udf;

import java.lang.reflect.Field;
import java.util.Arrays;
import org.apache.asterix.external.api.IFunctionHelper;
import org.apache.asterix.external.api.IJObject;
import org.apache.asterix.external.library.JavaTypeInfo;
import org.apache.asterix.external.library.java.JObjectPointableVisitor;
import org.apache.asterix.om.pointables.AFlatValuePointable;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.asterix.om.types.IAType;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IValueReference;
import org.asterixjedi.internal.function.FunctionErrors;

/**
 * Gives a UDF its arguments as ADM bytes, as a built-in gets them.
 *
 * <p>AsterixDB first turns each argument into Java objects, and that step fails before the UDF runs: on an argument
 * that is an object in one row and an array in the next, and on a tinyint, smallint, uuid, binary or spatial value
 * anywhere in it. So this class tells the one helper that serves this call that all arguments are flat values, and
 * gives it a visitor that passes flat values through. Nothing that other functions use is touched.
 */
final class RawArguments {
    private final IFunctionHelper helper;
    private final IAType[] types;

    RawArguments(IFunctionHelper helper) throws HyracksDataException {
        this.helper = helper;
        try {
            Field argumentTypes = field("argTypes");
            types = (IAType[]) argumentTypes.get(helper);
            IAType[] flat = new IAType[types.length];
            Arrays.fill(flat, BuiltinType.ABINARY);
            argumentTypes.set(helper, flat);
            field("pointableVisitor").set(helper, new PassThrough());
        } catch (ReflectiveOperationException e) {
            throw FunctionErrors.of("The asterix-jedi library needs AsterixDB 0.9.8, and this one differs: " + e);
        }
    }

    private Field field(String name) throws NoSuchFieldException {
        Field field = helper.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    int count() {
        return types.length;
    }

    /** The static type of an argument. */
    IAType type(int position) {
        return types[position];
    }

    /** The tagged bytes of an argument in the current row. */
    IValueReference value(int position) {
        return ((RawValue) helper.getArgument(position)).getValueGeneric();
    }

    private static final class PassThrough extends JObjectPointableVisitor {
        @Override
        public IJObject<?> visit(AFlatValuePointable value, JavaTypeInfo type) {
            return new RawValue(type.getAtype(), value);
        }
    }
}
