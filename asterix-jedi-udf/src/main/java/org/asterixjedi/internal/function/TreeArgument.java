package org.asterixjedi.internal.function;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.asterix.om.types.IAType;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.runtime.base.IEvaluatorContext;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluator;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.api.IValueReference;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.asterixjedi.internal.adm.AdmValues;
import org.asterixjedi.internal.adm.CachedTree;
import org.asterixjedi.internal.tree.Tree;
import org.asterixjedi.internal.tree.TreeOptions;
import org.jspecify.annotations.Nullable;

/**
 * An argument that is a document. A constant one is evaluated and read once. Any other is read again only when its
 * bytes differ from the last ones read, as a join pairs one document with many in a row.
 */
public final class TreeArgument {
    /** The part that the compiler sends to the nodes. */
    public record Factory(IScalarEvaluatorFactory evaluator, IAType type, boolean constant, TreeOptions options)
            implements Serializable {
        public TreeArgument create(IEvaluatorContext context) throws HyracksDataException {
            return new TreeArgument(evaluator.createScalarEvaluator(context), type, constant, options);
        }
    }

    private final IScalarEvaluator evaluator;
    private final boolean constant;
    private final CachedTree cache;
    private final IPointable value = new VoidPointable();
    private boolean evaluated;
    private @Nullable Tree tree;

    public TreeArgument(IScalarEvaluator evaluator, IAType type, boolean constant, TreeOptions options) {
        this.evaluator = evaluator;
        this.constant = constant;
        this.cache = new CachedTree(type, options);
    }

    /** Whether an expression has the same value for every row. */
    public static boolean isConstant(ILogicalExpression expression) {
        List<LogicalVariable> variables = new ArrayList<>();
        expression.getUsedVariables(variables);
        return variables.isEmpty() && expression.isFunctional();
    }

    /** Moves to a row, and returns the type of the argument's value there. */
    public ATypeTag evaluate(@Nullable IFrameTupleReference tuple) throws HyracksDataException {
        if (!(constant && evaluated)) {
            tree = null;
            evaluator.evaluate(tuple, value);
            evaluated = true;
        }
        return AdmValues.tagOf(value);
    }

    /** Moves to a row, and returns the tree there, or null for NULL and MISSING. */
    public @Nullable Tree treeIn(IFrameTupleReference row) throws HyracksDataException {
        return AdmValues.isUnknown(evaluate(row)) ? null : tree();
    }

    /** The tagged bytes of the current value. */
    public IValueReference value() {
        return value;
    }

    /** The tree of the current value, good until the next row. A limit is thrown as for {@link FunctionErrors#wrap}. */
    public Tree tree() {
        if (tree == null) {
            tree = cache.read(value);
        }
        return tree;
    }
}
