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
import org.asterixjedi.internal.distance.Measure;
import org.asterixjedi.internal.tree.TreeOptions;

/** The SQL++ functions. Each takes its documents, then a threshold if it has one, then options if it is given any. */
public enum JediFunction {
    DISTANCE("jedi"),
    WITHIN("jedi_within"),
    SIMILARITY("jedi_similarity"),
    DIFF("jedi_diff"),
    PATCH("jedi_patch"),
    APPLY("jedi_apply"),
    ORDER("jedi_order"),
    SIZE("jedi_size"),
    OVERLAP("jedi_overlap"),
    WORDS("jedi_words"),
    /**
     * For the optimizer only: the distance if it is at most the threshold, and otherwise some number above that. So
     * {@code jedi-up-to(a, b, 2) <= 2} means {@code jedi(a, b) <= 2}, and gives up early on distant documents.
     */
    DISTANCE_UP_TO("jedi_up_to"),
    /** As {@link #DISTANCE_UP_TO}, for the similarity. */
    SIMILARITY_DOWN_TO("jedi_similarity_down_to");

    /** The position of the threshold among the arguments of a function that has one. */
    public static final int THRESHOLD_POSITION = 2;

    private final String sqlName;

    JediFunction(String sqlName) {
        this.sqlName = sqlName;
    }

    /** The function that users call by this name. */
    public static Optional<JediFunction> named(String sqlName) {
        return Arrays.stream(values())
                .filter(f -> !f.isCapped() && f.sqlName.equals(sqlName))
                .findFirst();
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

    /** The measure whose exact value this function gives. */
    public Optional<Measure> measure() {
        return switch (this) {
            case DISTANCE -> Optional.of(Measure.DISTANCE);
            case SIMILARITY -> Optional.of(Measure.SIMILARITY);
            case OVERLAP -> Optional.of(Measure.OVERLAP);
            default -> Optional.empty();
        };
    }

    /** The function that gives a measure exactly only on the near side of a threshold. */
    static JediFunction capped(Measure measure) {
        return switch (measure) {
            case DISTANCE -> DISTANCE_UP_TO;
            case SIMILARITY -> SIMILARITY_DOWN_TO;
            case OVERLAP -> throw new IllegalArgumentException("a threshold makes the overlap no cheaper");
        };
    }

    boolean isCapped() {
        return this == DISTANCE_UP_TO || this == SIMILARITY_DOWN_TO;
    }

    /** Those that its documents are read with. A patch needs them whole. */
    public TreeOptions reading(CallOptions options) {
        return this == PATCH || this == APPLY ? TreeOptions.NONE : options.tree();
    }

    /** The number of leading arguments that are documents. */
    public int documents() {
        return this == SIZE || this == WORDS ? 1 : 2;
    }

    /** The number of arguments before the options, and so their position. */
    public int requiredArguments() {
        return this == WITHIN || isCapped() ? THRESHOLD_POSITION + 1 : documents();
    }

    /** The built-in with this many arguments. AsterixDB spells built-ins with hyphens, and plans show them so. */
    public FunctionIdentifier identifier(int arity) {
        return new FunctionIdentifier(FunctionConstants.ASTERIX_NS, sqlName.replace('_', '-'), arity);
    }

    /** The type of a result that is neither NULL nor MISSING. */
    public IAType resultType() {
        return switch (this) {
            case DISTANCE, ORDER, SIZE, DISTANCE_UP_TO -> BuiltinType.AINT64;
            case WITHIN -> BuiltinType.ABOOLEAN;
            case SIMILARITY, SIMILARITY_DOWN_TO, OVERLAP -> BuiltinType.ADOUBLE;
            case APPLY -> BuiltinType.ANY;
            case DIFF, PATCH, WORDS -> AOrderedListType.FULL_OPEN_ORDEREDLIST_TYPE;
        };
    }
}
