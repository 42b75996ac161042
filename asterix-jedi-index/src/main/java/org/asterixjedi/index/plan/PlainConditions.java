package org.asterixjedi.index.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.asterix.common.annotations.IndexedNLJoinExpressionAnnotation;
import org.apache.asterix.om.base.AOrderedList;
import org.apache.asterix.om.constants.AsterixConstantValue;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.asterix.om.utils.ConstantExpressionUtil;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.ConstantExpression;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractBinaryJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AggregateOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AssignOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.EmptyTupleSourceOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.InnerJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.NestedTupleSourceOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.SubplanOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.UnnestOperator;
import org.asterixjedi.index.algebra.Definitions;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.Plans;

/** Reads two things that AsterixDB plans as operators back as expressions, so that a search can evaluate them. */
final class PlainConditions {
    /** Only the list that AsterixDB makes from an OR has a type of this name. Its values are distinct. */
    private static final String OR_LIST_TYPE = "orderedlist";

    private PlainConditions() {}

    /** {@code x IN [constants]} and {@code x = a OR x = b} arrive as a join with a list, which is the given input. */
    static Optional<ILogicalExpression> ofListJoin(AbstractBinaryJoinOperator join, int listInput) {
        if (!(join instanceof InnerJoinOperator)
                || !(join.getCondition().getValue() instanceof AbstractFunctionCallExpression equality)
                || !Expressions.isCallOf(equality, BuiltinFunctions.EQ)
                || !equality.hasAnnotation(IndexedNLJoinExpressionAnnotation.class)
                || !(Plans.input(join, listInput) instanceof UnnestOperator unnest)
                || !(Plans.input(unnest, 0) instanceof EmptyTupleSourceOperator)
                || !(ConstantExpressionUtil.getConstantIaObject(
                                listOf(unnest).orElse(ConstantExpression.NULL), ATypeTag.ARRAY)
                        instanceof AOrderedList list)
                || !OR_LIST_TYPE.equals(list.getType().getTypeName())) {
            return Optional.empty();
        }
        List<ILogicalExpression> alternatives = new ArrayList<>();
        for (int i = 0; i < list.size(); i++) {
            Definitions item = new Definitions();
            item.add(unnest.getVariable(), new ConstantExpression(new AsterixConstantValue(list.getItem(i))));
            alternatives.add(item.expand(equality));
        }
        return Optional.of(Expressions.call(BuiltinFunctions.OR, alternatives));
    }

    /** {@code x IN d.tags}, SOME and EVERY arrive as a subplan that asks whether any item passes its selects. */
    static Optional<AssignOperator> ofQuantifier(SubplanOperator subplan) {
        List<Mutable<ILogicalOperator>> roots = subplan.allRootsInReverseOrder();
        if (roots.size() != 1
                || !(roots.get(0).getValue() instanceof AggregateOperator aggregate)
                || aggregate.getVariables().size() != 1) {
            return Optional.empty();
        }
        ILogicalExpression question = aggregate.getExpressions().get(0).getValue();
        boolean none = Expressions.isCallOf(question, BuiltinFunctions.EMPTY_STREAM);
        if (!none && !Expressions.isCallOf(question, BuiltinFunctions.NON_EMPTY_STREAM)) {
            return Optional.empty();
        }
        return anyItem(Pipeline.below(aggregate.getInputs().get(0)))
                .map(any -> none ? Expressions.call(BuiltinFunctions.NOT, List.of(any)) : any)
                .map(answer -> new AssignOperator(aggregate.getVariables().get(0), new MutableObject<>(answer)));
    }

    private static Optional<ILogicalExpression> anyItem(Pipeline items) {
        if (!(items.base() instanceof UnnestOperator unnest)
                || unnest.hasPositionalVariable()
                || !items.isDeterministic()
                || !items.sideInputs().isEmpty()) {
            return Optional.empty();
        }
        Pipeline source = Pipeline.below(unnest.getInputs().get(0));
        if (!(source.base() instanceof NestedTupleSourceOperator)
                || !source.isDeterministic()
                || !source.conjuncts().isEmpty()) {
            return Optional.empty();
        }
        ILogicalExpression condition = source.expand(Expressions.and(items.conjuncts()));
        return listOf(unnest).flatMap(list -> AnyItemCall.of(source.expand(list), unnest.getVariable(), condition));
    }

    private static Optional<ILogicalExpression> listOf(UnnestOperator unnest) {
        return Optional.of(unnest.getExpressionRef().getValue())
                .filter(call -> Expressions.isCallOf(call, BuiltinFunctions.SCAN_COLLECTION))
                .map(call -> Expressions.argument(call, 0));
    }
}
