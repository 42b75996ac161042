package org.asterixjedi.index.plan.physical;

import java.util.ArrayList;
import java.util.List;
import org.apache.asterix.common.functions.FunctionConstants;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.typecomputer.impl.ABooleanTypeComputer;
import org.apache.asterix.om.types.ATypeTag;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.IHyracksJobBuilder;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.ScalarFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.functions.FunctionIdentifier;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractBinaryJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.IOperatorSchema;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.LeftOuterJoinOperator;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenContext;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenHelper;
import org.asterixjedi.index.engine.BroadcastJoinPOperator;
import org.asterixjedi.index.runtime.join.TransientJoinDescriptor;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.tree.TreeOptions;
import org.jspecify.annotations.Nullable;

/** A similarity join that indexes its broadcast right input, and probes that index with its left input. */
public final class TransientJoinPOperator extends BroadcastJoinPOperator {
    /**
     * Holds the operator's expressions as one join condition, which keeps their variables live and stock rules from
     * taking them apart: the query, the limit, the right document and the real condition. It is never evaluated.
     */
    private static final FunctionIdentifier CONDITION =
            new FunctionIdentifier(FunctionConstants.ASTERIX_NS, "jsim-join", 4);

    static {
        BuiltinFunctions.addPrivateFunction(CONDITION, ABooleanTypeComputer.INSTANCE, true);
    }

    private final Threshold.Kind limitKind;
    private final TreeOptions options;

    private TransientJoinPOperator(AbstractBinaryJoinOperator.JoinKind kind, ProbeBound bound) {
        super(kind);
        this.limitKind = bound.kind();
        this.options = bound.options();
    }

    /** Makes a join one of these. The bound reads its left input, and the document its right. */
    public static void install(
            AbstractBinaryJoinOperator join,
            ProbeBound bound,
            ILogicalExpression document,
            ILogicalExpression condition) {
        List<Mutable<ILogicalExpression>> arguments = new ArrayList<>();
        for (ILogicalExpression argument : List.of(bound.query(), bound.limit(), document, condition)) {
            arguments.add(new MutableObject<>(argument.cloneExpression()));
        }
        join.getCondition()
                .setValue(new ScalarFunctionCallExpression(
                        BuiltinFunctions.getBuiltinFunctionInfo(CONDITION), arguments));
        join.setPhysicalOperator(new TransientJoinPOperator(join.getJoinKind(), bound));
    }

    @Override
    public String toString() {
        return "JSIM_TRANSIENT_JOIN";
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
        ILogicalOperator left = join.getInputs().get(0).getValue();
        ILogicalOperator right = join.getInputs().get(1).getValue();
        List<Mutable<ILogicalExpression>> parts =
                ((AbstractFunctionCallExpression) join.getCondition().getValue()).getArguments();
        ProbeBound bound = new ProbeBound(parts.get(0).getValue(), parts.get(1).getValue(), limitKind, options);
        ExpressionCompiler pairs = new ExpressionCompiler(context, context.getTypeEnvironment(join), schema);
        ExpressionCompiler rightRows =
                new ExpressionCompiler(context, context.getTypeEnvironment(right), inputSchemas[1]);
        TransientJoinDescriptor descriptor = new TransientJoinDescriptor(
                builder.getJobSpec(),
                JobGenHelper.mkRecordDescriptor(context.getTypeEnvironment(join), schema, context),
                new TransientJoinDescriptor.Spec(
                        rightRows.document(parts.get(2).getValue(), options),
                        pairs.matcher(bound, parts.get(3).getValue()),
                        padding(join),
                        localMemoryRequirements.getMemoryBudgetInFrames()));
        descriptor.setSourceLocation(join.getSourceLocation());
        contributeOpDesc(builder, join, descriptor);
        builder.contributeGraphEdge(left, 0, join, 0);
        builder.contributeGraphEdge(right, 0, join, 1);
    }

    private static @Nullable ATypeTag padding(AbstractBinaryJoinOperator join) {
        if (join instanceof LeftOuterJoinOperator outer) {
            return outer.getMissingValue().isNull() ? ATypeTag.NULL : ATypeTag.MISSING;
        }
        return null;
    }
}
