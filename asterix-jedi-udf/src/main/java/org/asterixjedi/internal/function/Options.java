package org.asterixjedi.internal.function;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
import org.asterixjedi.internal.tree.IgnoreSet;
import org.asterixjedi.internal.tree.Kind;
import org.asterixjedi.internal.tree.Tree;

/**
 * The {@code options} argument. The optimizer {@linkplain #read reads} what the user wrote once, and leaves a
 * {@linkplain #literal literal} in the plan for the other rules and the evaluator.
 */
public final class Options {
    private static final String IGNORE = "ignore";
    private static final String EXAMPLE = "{\"ignore\": [\"/id\"]}";
    private static final AOrderedListType PATHS_TYPE = new AOrderedListType(BuiltinType.ASTRING, null);
    private static final ARecordType LITERAL_TYPE =
            new ARecordType("JediOptions", new String[] {IGNORE}, new IAType[] {PATHS_TYPE}, false);

    private Options() {}

    /** Reads options from tagged bytes, or throws an {@link IllegalArgumentException} with a message for the user. */
    public static IgnoreSet read(JediFunction function, IAType type, IValueReference value) {
        ATypeTag tag = AdmValues.tagOf(value);
        if (tag != ATypeTag.OBJECT) {
            throw invalid(function, "the options must be an object such as " + EXAMPLE + ", but their type is " + tag);
        }
        Tree options =
                new AdmTreeReader(type, IgnoreSet.NONE).read(value.getByteArray(), value.getStartOffset(), new Tree());
        List<String> paths = new ArrayList<>();
        for (int key = options.root() - 1; key >= 0; key -= options.subtreeSize(key)) {
            if (!IGNORE.equals(options.label(key))) {
                throw invalid(
                        function, "unknown option \"" + options.label(key) + "\"; the known options are: " + IGNORE);
            }
            readPaths(function, options, key - 1, paths);
        }
        try {
            return IgnoreSet.of(paths);
        } catch (IllegalArgumentException e) {
            throw invalid(function, String.valueOf(e.getMessage()));
        }
    }

    private static void readPaths(JediFunction function, Tree options, int list, List<String> paths) {
        boolean valid = options.kind(list) == Kind.ARRAY;
        for (int item = list - options.subtreeSize(list) + 1; valid && item < list; item++) {
            if (options.kind(item) == Kind.LITERAL && options.label(item) instanceof String path) {
                paths.add(path);
            } else {
                valid = false;
            }
        }
        if (!valid) {
            throw invalid(function, "the option \"ignore\" must be an array of paths, as in " + EXAMPLE);
        }
    }

    private static IllegalArgumentException invalid(JediFunction function, String problem) {
        return new IllegalArgumentException(function.sqlName() + ": " + problem);
    }

    /** The message for options that can differ from row to row. */
    public static String notConstant(JediFunction function) {
        return function.sqlName() + ": the options must be a constant object such as " + EXAMPLE
                + "; the known options are: " + IGNORE;
    }

    /** Options as they stand in a plan. Equal sets give equal expressions. */
    public static ILogicalExpression literal(IgnoreSet ignore) {
        List<IAObject> paths = new ArrayList<>();
        ignore.paths().forEach(path -> paths.add(new AString(path)));
        return constant(new ARecord(LITERAL_TYPE, new IAObject[] {new AOrderedList(PATHS_TYPE, paths)}));
    }

    /** Options that are NULL or MISSING, as they stand in a plan. */
    public static ILogicalExpression unknown(ATypeTag tag) {
        return constant(tag == ATypeTag.NULL ? ANull.NULL : AMissing.MISSING);
    }

    private static ILogicalExpression constant(IAObject value) {
        return new ConstantExpression(new AsterixConstantValue(value));
    }

    /** What a call ignores. Empty unless it has no options or a {@link #literal}. */
    static Optional<IgnoreSet> of(JediFunction function, AbstractFunctionCallExpression call) {
        if (call.getArguments().size() == function.requiredArguments()) {
            return Optional.of(IgnoreSet.NONE);
        }
        ILogicalExpression options =
                call.getArguments().get(function.requiredArguments()).getValue();
        if (!(ConstantExpressionUtil.getConstantIaObject(options, ATypeTag.OBJECT) instanceof ARecord literal)
                || !LITERAL_TYPE.equals(literal.getType())) {
            return Optional.empty();
        }
        AOrderedList list = (AOrderedList) literal.getValueByPos(0);
        List<String> paths = new ArrayList<>();
        for (int i = 0; i < list.size(); i++) {
            paths.add(((AString) list.getItem(i)).getStringValue());
        }
        return Optional.of(IgnoreSet.of(paths));
    }
}
