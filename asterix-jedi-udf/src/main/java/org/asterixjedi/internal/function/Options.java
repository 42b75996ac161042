package org.asterixjedi.internal.function;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.asterix.om.base.AMissing;
import org.apache.asterix.om.base.ANull;
import org.apache.asterix.om.base.AOrderedList;
import org.apache.asterix.om.base.ARecord;
import org.apache.asterix.om.base.AString;
import org.apache.asterix.om.base.IAObject;
import org.apache.asterix.om.constants.AsterixConstantValue;
import org.apache.asterix.om.types.AOrderedListType;
import org.apache.asterix.om.types.ARecordType;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.asterix.om.types.IAType;
import org.apache.asterix.om.utils.ConstantExpressionUtil;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.ConstantExpression;
import org.apache.hyracks.data.std.api.IValueReference;
import org.asterixjedi.internal.adm.AdmTreeReader;
import org.asterixjedi.internal.adm.AdmValues;
import org.asterixjedi.internal.tree.PlainValues;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeOptions;
import org.jspecify.annotations.Nullable;

/**
 * The {@code options} argument. The optimizer {@linkplain #read reads} what the user wrote once, and leaves a
 * {@linkplain #literal literal} in the plan for the other rules and the evaluator.
 */
public final class Options {
    private static final String EXAMPLE = "{\"ignore\": [\"/id\"]}";

    private Options() {}

    /** Reads options from tagged bytes, or throws an {@link IllegalArgumentException} with a message for the user. */
    public static CallOptions read(JediFunction function, IAType type, IValueReference value) {
        ATypeTag tag = AdmValues.tagOf(value);
        if (tag != ATypeTag.OBJECT) {
            throw invalid(function, "the options must be an object such as " + EXAMPLE + ", but their type is " + tag);
        }
        return read(function, (Map<?, ?>) Objects.requireNonNull(plainValue(type, value)));
    }

    /** The same from plain values by their names. */
    public static CallOptions read(JediFunction function, Map<?, ?> values) {
        try {
            return CallOptions.read(function, values);
        } catch (IllegalArgumentException e) {
            throw invalid(function, String.valueOf(e.getMessage()));
        }
    }

    /** Tagged bytes as {@link TreeOptions} takes a value. */
    public static @Nullable Object plainValue(IAType type, IValueReference value) {
        Tree tree = new AdmTreeReader(type, TreeOptions.NONE)
                .read(value.getByteArray(), value.getStartOffset(), new Tree());
        return PlainValues.of(tree, tree.root());
    }

    private static IllegalArgumentException invalid(JediFunction function, String problem) {
        return new IllegalArgumentException(function.sqlName() + ": " + problem);
    }

    /** The message for options that can differ from row to row. */
    public static String notConstant(JediFunction function) {
        return function.sqlName() + ": the options must be a constant object such as " + EXAMPLE
                + "; the known options are: " + String.join(", ", CallOptions.names(function));
    }

    /** Options as they stand in a plan. Equal options give equal expressions. */
    public static ILogicalExpression literal(CallOptions options) {
        return constant(Literal.of(options));
    }

    /** Options that are NULL or MISSING, as they stand in a plan. */
    public static ILogicalExpression unknown(ATypeTag tag) {
        return constant(tag == ATypeTag.NULL ? ANull.NULL : AMissing.MISSING);
    }

    private static ILogicalExpression constant(IAObject value) {
        return new ConstantExpression(new AsterixConstantValue(value));
    }

    /** The options of a call. Empty unless it has no options or a {@link #literal}. */
    static Optional<CallOptions> of(JediFunction function, AbstractFunctionCallExpression call) {
        if (call.getArguments().size() == function.requiredArguments()) {
            return Optional.of(CallOptions.NONE);
        }
        ILogicalExpression options =
                call.getArguments().get(function.requiredArguments()).getValue();
        return ConstantExpressionUtil.getConstantIaObject(options, ATypeTag.OBJECT) instanceof Literal literal
                ? Optional.of(literal.options)
                : Optional.empty();
    }

    /** To the engine, a record that it can print and compare. */
    private static final class Literal extends ARecord {
        private final CallOptions options;

        private Literal(ARecordType type, IAObject[] fields, CallOptions options) {
            super(type, fields);
            this.options = options;
        }

        static Literal of(CallOptions options) {
            Map<String, Object> values = options.shown();
            IAObject[] fields = values.values().stream().map(Literal::field).toArray(IAObject[]::new);
            IAType[] types = Stream.of(fields).map(IAObject::getType).toArray(IAType[]::new);
            String[] names = values.keySet().toArray(String[]::new);
            return new Literal(new ARecordType("JediOptions", names, types, false), fields, options);
        }

        /** Nothing reads a field back, so text will do for any value. */
        private static IAObject field(Object value) {
            return value instanceof List<?> items
                    ? new AOrderedList(
                            new AOrderedListType(BuiltinType.ASTRING, null),
                            items.stream()
                                    .<IAObject>map(item -> new AString(String.valueOf(item)))
                                    .toList())
                    : new AString(value.toString());
        }
    }
}
