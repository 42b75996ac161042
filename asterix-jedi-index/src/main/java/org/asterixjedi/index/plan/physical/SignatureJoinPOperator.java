package org.asterixjedi.index.plan.physical;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.asterix.common.functions.FunctionConstants;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.typecomputer.impl.ABooleanTypeComputer;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.apache.hyracks.algebricks.core.algebra.base.IHyracksJobBuilder;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.base.PhysicalOperatorTag;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.IVariableTypeEnvironment;
import org.apache.hyracks.algebricks.core.algebra.expressions.VariableReferenceExpression;
import org.apache.hyracks.algebricks.core.algebra.functions.FunctionIdentifier;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractBinaryJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.IOperatorSchema;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.LeftOuterJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.physical.AbstractJoinPOperator;
import org.apache.hyracks.algebricks.core.algebra.properties.IPartitioningRequirementsCoordinator;
import org.apache.hyracks.algebricks.core.algebra.properties.IPhysicalPropertiesVector;
import org.apache.hyracks.algebricks.core.algebra.properties.PhysicalRequirements;
import org.apache.hyracks.algebricks.core.algebra.properties.RandomPartitioningProperty;
import org.apache.hyracks.algebricks.core.algebra.properties.StructuralPropertiesVector;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenContext;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenHelper;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.dataflow.IOperatorDescriptor;
import org.apache.hyracks.api.dataflow.value.IBinaryComparatorFactory;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.runtime.join.JoinJob;
import org.asterixjedi.index.runtime.join.PackedRow;
import org.asterixjedi.index.runtime.join.PairRows;
import org.asterixjedi.index.runtime.join.TieOrder;
import org.asterixjedi.internal.function.TreeArgument;
import org.asterixjedi.internal.join.JoinSpec;
import org.asterixjedi.internal.join.Side;
import org.jspecify.annotations.Nullable;

/**
 * The similarity join, and the search for each row's nearest rows. It becomes a chain of Hyracks operators, each of which
 * sends messages to all partitions of the next:
 *
 * <pre>
 * left input ──────────────────────────────────────────────────┬→ step 0 → … → last step
 * right input, or: left input → estimate → choice → right rows ┘
 * </pre>
 */
public final class SignatureJoinPOperator extends AbstractJoinPOperator {
    /**
     * Holds the operator's expressions as one join condition, which keeps their variables live and stock rules from
     * taking them apart: the query, the limit, the right document, the real condition, the keys for ties, and then
     * any right variables, each with its left twin. It is never evaluated.
     */
    private static final FunctionIdentifier CONDITION =
            new FunctionIdentifier(FunctionConstants.ASTERIX_NS, "jsim-join", FunctionIdentifier.VARARGS);

    private static final int FIRST_TIE = 4;

    static {
        BuiltinFunctions.addPrivateFunction(CONDITION, ABooleanTypeComputer.INSTANCE, true);
    }

    private final ProbeBound bound;
    private final @Nullable NearestWanted nearest;
    private final RightRows rightRows;
    private @Nullable Side onePairFor;

    private SignatureJoinPOperator(
            AbstractBinaryJoinOperator.JoinKind kind,
            ProbeBound bound,
            @Nullable NearestWanted nearest,
            RightRows rightRows) {
        super(kind, JoinPartitioningType.PAIRWISE);
        this.bound = bound;
        this.nearest = nearest;
        this.rightRows = rightRows;
    }

    /** Makes a join one of these. The bound reads its left input, and the document its right. */
    public static void install(
            AbstractBinaryJoinOperator join,
            ProbeBound bound,
            ILogicalExpression document,
            ILogicalExpression condition,
            @Nullable NearestWanted nearest,
            RightRows rightRows) {
        List<ILogicalExpression> arguments = new ArrayList<>();
        Stream.of(bound.query(), bound.limit(), document, condition)
                .forEach(part -> arguments.add(part.cloneExpression()));
        tiesOf(nearest).forEach(key -> arguments.add(key.value().cloneExpression()));
        if (rightRows instanceof RightRows.SameAsLeft same) {
            same.twins()
                    .forEach((right, left) -> Stream.of(right, left)
                            .map(VariableReferenceExpression::new)
                            .forEach(arguments::add));
        }
        join.getCondition().setValue(Expressions.call(CONDITION, arguments));
        join.setPhysicalOperator(new SignatureJoinPOperator(join.getJoinKind(), bound, nearest, rightRows));
    }

    private static List<NearestWanted.SortKey> tiesOf(@Nullable NearestWanted nearest) {
        return nearest == null ? List.of() : nearest.ties();
    }

    /** Says that what stands above has no use for more than one pair of each row of a side. */
    public void wantOnePairFor(Side side) {
        onePairFor = nearest == null ? side : null;
    }

    @Override
    public PhysicalOperatorTag getOperatorTag() {
        return PhysicalOperatorTag.NESTED_LOOP;
    }

    @Override
    public String toString() {
        return nearest != null ? "JSIM_NEAREST_JOIN" : onePairFor == null ? "JSIM_JOIN" : "JSIM_JOIN (first pair)";
    }

    @Override
    public boolean isMicroOperator() {
        return false;
    }

    /** To Hyracks the whole chain is one pipeline, in which no input waits for another. */
    @Override
    public Pair<int[], int[]> getInputOutputDependencyLabels(ILogicalOperator join) {
        return new Pair<>(new int[] {0, 0}, new int[] {0});
    }

    @Override
    public PhysicalRequirements getRequiredPropertiesForChildren(
            ILogicalOperator join, IPhysicalPropertiesVector requiredByParent, IOptimizationContext context) {
        IPhysicalPropertiesVector right = rightRows instanceof RightRows.Input
                ? anywhere(context)
                : StructuralPropertiesVector.EMPTY_PROPERTIES_VECTOR;
        return new PhysicalRequirements(
                new IPhysicalPropertiesVector[] {anywhere(context), right},
                IPartitioningRequirementsCoordinator.NO_COORDINATION);
    }

    @Override
    public void computeDeliveredProperties(ILogicalOperator join, IOptimizationContext context) {
        deliveredProperties = anywhere(context);
    }

    private static IPhysicalPropertiesVector anywhere(IOptimizationContext context) {
        return new StructuralPropertiesVector(
                new RandomPartitioningProperty(context.getComputationNodeDomain()), new ArrayList<>());
    }

    @Override
    public void contributeRuntimeOperator(
            IHyracksJobBuilder builder,
            JobGenContext context,
            ILogicalOperator operator,
            IOperatorSchema schema,
            IOperatorSchema[] inputSchemas,
            IOperatorSchema outerPlanSchema)
            throws AlgebricksException {
        AbstractBinaryJoinOperator join = (AbstractBinaryJoinOperator) operator;
        List<String> locations = List.of(context.getClusterLocations().getLocations());
        JoinJob job = new JoinJob(
                UUID.randomUUID(), spec(join, context), rows(join, context, schema, inputSchemas), locations);
        Chain chain = new Chain(builder, context, join);
        JoinChain inputs = new JoinChain(chain, context, job);
        IOperatorDescriptor last = chain.steps(
                job,
                rightRows instanceof RightRows.Indexed indexed
                        ? inputs.fromIndex(indexed, inputSchemas[1])
                        : inputs.fromInputs(),
                JobGenHelper.mkRecordDescriptor(context.getTypeEnvironment(join), schema, context));
        builder.contributeHyracksOperator(join, last);
    }

    private JoinSpec spec(AbstractBinaryJoinOperator join, JobGenContext context) {
        JoinSpec.Inputs inputs = JoinSpec.Inputs.TWO;
        if (rightRows instanceof RightRows.SameAsLeft) {
            inputs = TreeArgument.isConstant(bound.limit()) ? JoinSpec.Inputs.ONE_WITH_ONE_LIMIT : JoinSpec.Inputs.ONE;
        }
        JoinSpec.Output output =
                join instanceof LeftOuterJoinOperator ? JoinSpec.Output.LEFT_OUTER : JoinSpec.Output.INNER;
        long memory = (long) localMemoryRequirements.getMemoryBudgetInFrames() * context.getFrameSize();
        return new JoinSpec(
                bound.call().scoring(),
                inputs,
                output,
                nearest == null ? null : nearest.rows(),
                nearest == null,
                onePairFor,
                memory);
    }

    private PairRows.Spec rows(
            AbstractBinaryJoinOperator join, JobGenContext context, IOperatorSchema schema, IOperatorSchema[] inputs)
            throws AlgebricksException {
        List<ILogicalExpression> parts = ((AbstractFunctionCallExpression)
                        join.getCondition().getValue())
                .getArguments().stream().map(Mutable::getValue).toList();
        IVariableTypeEnvironment leftTypes = context.getTypeEnvironment(Plans.input(join, 0));
        IVariableTypeEnvironment rightTypes = context.getTypeEnvironment(Plans.input(join, 1));
        PackedRow.Layout right = layoutOf(inputs[1]);
        if (rightRows instanceof RightRows.SameAsLeft) {
            Integer[] fields = new Integer[inputs[1].getSize()];
            for (int at = FIRST_TIE + tiesOf(nearest).size(); at < parts.size(); at += 2) {
                fields[inputs[1].findVariable(variable(parts.get(at)))] =
                        inputs[0].findVariable(variable(parts.get(at + 1)));
            }
            right = new PackedRow.Layout(inputs[0].getSize(), List.of(fields));
        }
        ExpressionCompiler onRight = new ExpressionCompiler(context, rightTypes, inputs[1]);
        boolean padsNull = join instanceof LeftOuterJoinOperator outer
                && outer.getMissingValue().isNull();
        return new PairRows.Spec(
                layoutOf(inputs[0]),
                right,
                new ExpressionCompiler(context, leftTypes, inputs[0])
                        .bound(new ProbeBound(parts.get(0), parts.get(1), bound.kind(), bound.call())),
                onRight.document(parts.get(2), bound.call().options()),
                new ExpressionCompiler(context, context.getTypeEnvironment(join), schema).conjuncts(parts.get(3)),
                ties(parts, onRight),
                padsNull ? ATypeTag.NULL : ATypeTag.MISSING);
    }

    private TieOrder.Spec ties(List<ILogicalExpression> parts, ExpressionCompiler onRight) throws AlgebricksException {
        List<IScalarEvaluatorFactory> keys = new ArrayList<>();
        List<IBinaryComparatorFactory> orders = new ArrayList<>();
        for (NearestWanted.SortKey key : tiesOf(nearest)) {
            ILogicalExpression value = parts.get(FIRST_TIE + keys.size());
            keys.add(onRight.evaluator(value));
            orders.add(onRight.context()
                    .getBinaryComparatorFactoryProvider()
                    .getBinaryComparatorFactory(onRight.types().getType(value), key.ascending()));
        }
        return new TieOrder.Spec(keys, orders, nearest != null && nearest.complete());
    }

    private static PackedRow.Layout layoutOf(IOperatorSchema schema) {
        return new PackedRow.Layout(
                schema.getSize(), IntStream.range(0, schema.getSize()).boxed().toList());
    }

    private static LogicalVariable variable(ILogicalExpression reference) {
        return ((VariableReferenceExpression) reference).getVariableReference();
    }
}
