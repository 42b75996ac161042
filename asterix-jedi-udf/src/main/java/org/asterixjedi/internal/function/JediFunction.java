package org.asterixjedi.internal.function;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.asterix.common.functions.FunctionConstants;
import org.apache.asterix.om.types.AOrderedListType;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.asterix.om.types.IAType;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.functions.FunctionIdentifier;

/** The six SQL++ functions. Each takes its documents, then a threshold if it has one, then options if it is given any. */
public enum JediFunction {
    DISTANCE("jedi"),
    WITHIN("jedi_within"),
    SIMILARITY("jedi_similarity"),
    DIFF("jedi_diff"),
    ORDER("jedi_order"),
    SIZE("jedi_size");

    /** The position of the threshold among the arguments of {@link #WITHIN}. */
    public static final int THRESHOLD_POSITION = 2;

    private final String sqlName;

    JediFunction(String sqlName) {
        this.sqlName = sqlName;
    }

    /** The function that users call by this name. */
    public static Optional<JediFunction> named(String sqlName) {
        return Arrays.stream(values()).filter(f -> f.sqlName.equals(sqlName)).findFirst();
    }

    /** Whether a built-in is one of these functions, or a private one that stands for part of a call. */
    public static boolean isOurs(FunctionIdentifier identifier) {
        return identifier.getNamespace().equals(FunctionConstants.ASTERIX_NS)
                && identifier.getName().startsWith("jedi");
    }

    /** The function that a built-in is, with or without options. */
    public static Optional<JediFunction> of(FunctionIdentifier identifier) {
        return isOurs(identifier)
                ? Arrays.stream(values())
                        .filter(f -> identifier.equals(f.identifier(identifier.getArity())))
                        .findFirst()
                : Optional.empty();
    }

    /** The arguments of a call that are documents; none unless it calls one of these functions. */
    public static List<Mutable<ILogicalExpression>> documentsOf(AbstractFunctionCallExpression call) {
        return call.getArguments()
                .subList(
                        0,
                        of(call.getFunctionIdentifier())
                                .map(JediFunction::documents)
                                .orElse(0));
    }

    public String sqlName() {
        return sqlName;
    }

    /** The number of leading arguments that are documents. */
    public int documents() {
        return this == SIZE ? 1 : 2;
    }

    /** The number of arguments before the options, and so their position. */
    public int requiredArguments() {
        return this == WITHIN ? THRESHOLD_POSITION + 1 : documents();
    }

    /** The built-in with this many arguments. AsterixDB spells built-ins with hyphens, and plans show them so. */
    public FunctionIdentifier identifier(int arity) {
        return new FunctionIdentifier(FunctionConstants.ASTERIX_NS, sqlName.replace('_', '-'), arity);
    }

    /** The type of a result that is neither NULL nor MISSING. */
    public IAType resultType() {
        return switch (this) {
            case DISTANCE, ORDER, SIZE -> BuiltinType.AINT64;
            case WITHIN -> BuiltinType.ABOOLEAN;
            case SIMILARITY -> BuiltinType.ADOUBLE;
            case DIFF -> AOrderedListType.FULL_OPEN_ORDEREDLIST_TYPE;
        };
    }
}
