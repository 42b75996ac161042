package org.asterixjedi.index.plan;

import java.util.List;
import java.util.Optional;
import org.apache.asterix.common.functions.FunctionConstants;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.functions.IFunctionCollection;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.asterix.runtime.evaluators.base.AbstractScalarFunctionDynamicDescriptor;
import org.apache.asterix.runtime.unnestingfunctions.std.ScanCollectionDescriptor;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.functions.FunctionIdentifier;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluator;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.algebricks.runtime.base.IUnnestingEvaluator;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.data.std.api.IPointable;
import org.apache.hyracks.data.std.primitive.VoidPointable;
import org.apache.hyracks.dataflow.common.data.accessors.IFrameTupleReference;
import org.apache.hyracks.dataflow.common.data.accessors.PointableTupleReference;
import org.asterixjedi.index.algebra.Definitions;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.runtime.RowFilter;
import org.asterixjedi.index.runtime.RowPair;

/**
 * The private functions {@code jsim-any(list, condition)}, which tells whether any item satisfies the condition, and
 * {@code jsim-item(list)}, which stands for the item inside the condition.
 */
public final class AnyItemCall extends AbstractScalarFunctionDynamicDescriptor {
    private static final long serialVersionUID = 1L;
    private static final FunctionIdentifier ANY = new FunctionIdentifier(FunctionConstants.ASTERIX_NS, "jsim-any", 2);
    private static final FunctionIdentifier ITEM = new FunctionIdentifier(FunctionConstants.ASTERIX_NS, "jsim-item", 1);

    static {
        BuiltinFunctions.addPrivateFunction(ANY, (call, types, metadata) -> BuiltinType.ABOOLEAN, true);
        BuiltinFunctions.addPrivateFunction(
                ITEM,
                BuiltinFunctions.getBuiltinFunctionInfo(BuiltinFunctions.SCAN_COLLECTION)
                        .getResultTypeComputer(),
                true);
    }

    private final FunctionIdentifier identifier;

    private AnyItemCall(FunctionIdentifier identifier) {
        this.identifier = identifier;
    }

    public static void register(IFunctionCollection functions) {
        functions.add(() -> new AnyItemCall(ANY));
        functions.add(() -> new AnyItemCall(ITEM));
    }

    /** Empty where an item could be mistaken: for a constant, or for the item of an inner call. */
    static Optional<ILogicalExpression> of(
            ILogicalExpression list, LogicalVariable item, ILogicalExpression condition) {
        if (Expressions.variables(list).isEmpty() || !list.isFunctional() || isIn(condition)) {
            return Optional.empty();
        }
        Definitions definitions = new Definitions();
        definitions.add(item, Expressions.call(ITEM, List.of(list)));
        return Optional.of(Expressions.call(ANY, List.of(list, definitions.expand(condition))));
    }

    static boolean isIn(ILogicalExpression expression) {
        return Expressions.contains(expression, call -> Expressions.isCallOf(call, ANY));
    }

    @Override
    public FunctionIdentifier getIdentifier() {
        return identifier;
    }

    @Override
    public IScalarEvaluatorFactory createEvaluatorFactory(IScalarEvaluatorFactory[] arguments) {
        if (identifier.equals(ITEM)) {
            return context -> (row, result) -> {
                int last = row.getFieldCount() - 1;
                result.set(row.getFieldData(last), row.getFieldStart(last), row.getFieldLength(last));
            };
        }
        return context -> new AnyItem(
                new ScanCollectionDescriptor.ScanCollectionUnnestingFunctionFactory(arguments[0], sourceLoc)
                        .createUnnestingEvaluator(context),
                new RowFilter(List.of(arguments[1]), context));
    }

    /** Tries the condition on the row with each item as one more field. */
    private static final class AnyItem implements IScalarEvaluator {
        private final IUnnestingEvaluator items;
        private final RowFilter condition;
        private final IPointable item = new VoidPointable();
        private final PointableTupleReference itemRow = new PointableTupleReference(new IPointable[] {item});
        private final RowPair pair = new RowPair();
        private final byte[] answer = {ATypeTag.SERIALIZED_BOOLEAN_TYPE_TAG, 0};

        AnyItem(IUnnestingEvaluator items, RowFilter condition) {
            this.items = items;
            this.condition = condition;
        }

        @Override
        public void evaluate(IFrameTupleReference row, IPointable result) throws HyracksDataException {
            boolean any = false;
            for (items.init(row); !any && items.step(item); ) {
                any = condition.accepts(pair.set(row, itemRow));
            }
            answer[1] = (byte) (any ? 1 : 0);
            result.set(answer, 0, answer.length);
        }
    }
}
