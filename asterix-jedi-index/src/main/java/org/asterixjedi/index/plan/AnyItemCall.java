package org.asterixjedi.index.plan;

import java.util.List;
import java.util.Optional;
import org.apache.asterix.common.functions.FunctionConstants;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.functions.IFunctionCollection;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.asterix.optimizer.rules.am.AccessMethodUtils;
import org.apache.asterix.runtime.evaluators.base.AbstractScalarFunctionDynamicDescriptor;
import org.apache.asterix.runtime.unnestingfunctions.std.ScanCollectionDescriptor;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.VariableReferenceExpression;
import org.apache.hyracks.algebricks.core.algebra.functions.FunctionIdentifier;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.UnnestOperator;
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
import org.asterixjedi.internal.adm.TaggedScalar;

/**
 * The private functions {@code jsim-first(list, condition)}, which gives the position of the first item that satisfies
 * the condition or else 0, and {@code jsim-item(list)}, which stands for the item inside the condition.
 */
public final class AnyItemCall extends AbstractScalarFunctionDynamicDescriptor {
    private static final long serialVersionUID = 1L;
    private static final FunctionIdentifier FIRST =
            new FunctionIdentifier(FunctionConstants.ASTERIX_NS, "jsim-first", 2);
    private static final FunctionIdentifier ITEM = new FunctionIdentifier(FunctionConstants.ASTERIX_NS, "jsim-item", 1);

    static {
        BuiltinFunctions.addPrivateFunction(FIRST, (call, types, metadata) -> BuiltinType.AINT64, true);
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
        functions.add(() -> new AnyItemCall(FIRST));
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
        ILogicalExpression first = Expressions.call(FIRST, List.of(list, definitions.expand(condition)));
        return Optional.of(
                Expressions.call(BuiltinFunctions.GT, List.of(first, AccessMethodUtils.createInt32Constant(0))));
    }

    /** Takes apart what {@link #of} has built. */
    static Optional<Parts> partsOf(ILogicalExpression any) {
        return Expressions.isCallOf(any, BuiltinFunctions.GT)
                        && Expressions.isCallOf(Expressions.argument(any, 0), FIRST)
                ? Optional.of(new Parts(Expressions.argument(any, 0)))
                : Optional.empty();
    }

    record Parts(ILogicalExpression first) {
        ILogicalExpression list() {
            return Expressions.argument(first, 0);
        }

        ILogicalExpression conditionOn(LogicalVariable item) {
            Mutable<ILogicalExpression> condition =
                    new MutableObject<>(Expressions.argument(first, 1).cloneExpression());
            replaceItem(condition, item);
            return condition.getValue();
        }

        UnnestOperator unnest(LogicalVariable item, LogicalVariable position) {
            ILogicalExpression items = Expressions.itemsOf(list().cloneExpression());
            return new UnnestOperator(item, new MutableObject<>(items), position, BuiltinType.AINT64);
        }

        ILogicalExpression isFirstAt(LogicalVariable position) {
            // Not an equality, which would be taken for the key of a hash join. This item satisfies the condition too.
            return Expressions.call(
                    BuiltinFunctions.GE, List.of(first.cloneExpression(), new VariableReferenceExpression(position)));
        }

        private static void replaceItem(Mutable<ILogicalExpression> place, LogicalVariable item) {
            if (Expressions.isCallOf(place.getValue(), ITEM)) {
                place.setValue(new VariableReferenceExpression(item));
            } else if (place.getValue() instanceof AbstractFunctionCallExpression call) {
                call.getArguments().forEach(argument -> replaceItem(argument, item));
            }
        }
    }

    static boolean isIn(ILogicalExpression expression) {
        return Expressions.contains(expression, call -> Expressions.isCallOf(call, FIRST));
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
        private final TaggedScalar answer = new TaggedScalar();

        AnyItem(IUnnestingEvaluator items, RowFilter condition) {
            this.items = items;
            this.condition = condition;
        }

        @Override
        public void evaluate(IFrameTupleReference row, IPointable result) throws HyracksDataException {
            long position = 0;
            boolean found = false;
            for (items.init(row); !found && items.step(item); position++) {
                found = condition.accepts(pair.set(row, itemRow));
            }
            result.set(answer.ofBigint(found ? position : 0));
        }
    }
}
