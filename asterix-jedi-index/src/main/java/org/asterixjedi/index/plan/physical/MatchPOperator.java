package org.asterixjedi.index.plan.physical;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.common.functions.FunctionConstants;
import org.apache.asterix.metadata.declared.DataSource;
import org.apache.asterix.om.base.AString;
import org.apache.asterix.om.constants.AsterixConstantValue;
import org.apache.asterix.om.utils.ConstantExpressionUtil;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.constraints.AlgebricksCountPartitionConstraint;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.IHyracksJobBuilder;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.PhysicalOperatorTag;
import org.apache.hyracks.algebricks.core.algebra.expressions.ConstantExpression;
import org.apache.hyracks.algebricks.core.algebra.functions.FunctionIdentifier;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractLogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AggregateOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.DataSourceScanOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.ExchangeOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.IOperatorSchema;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.UnionAllOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.physical.AbstractPhysicalOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.physical.RandomPartitionExchangePOperator;
import org.apache.hyracks.algebricks.core.algebra.properties.IPartitioningProperty;
import org.apache.hyracks.algebricks.core.algebra.properties.IPhysicalPropertiesVector;
import org.apache.hyracks.algebricks.core.algebra.properties.LocalMemoryRequirements;
import org.apache.hyracks.algebricks.core.algebra.properties.PhysicalRequirements;
import org.apache.hyracks.algebricks.core.algebra.properties.StructuralPropertiesVector;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenContext;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenHelper;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.dataflow.IOperatorDescriptor;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.runtime.match.KnownRows;
import org.asterixjedi.index.runtime.match.MatchInputRows;
import org.asterixjedi.index.runtime.match.MatchJob;
import org.asterixjedi.index.runtime.match.MatchOptions;
import org.asterixjedi.index.runtime.match.MatchOutputRows;
import org.asterixjedi.index.runtime.steps.Blocks;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@code jedi_dedup} and its kin: input → the steps of a {@link MatchJob} on all partitions → output. To the
 * plan it is an aggregate whose list is unnested at once, so it may hand that list over in pieces.
 */
public final class MatchPOperator extends AbstractPhysicalOperator {
    /** Takes the options, and then each row's kind, its position if it is an answer, and the row. */
    public static final FunctionIdentifier AGGREGATE =
            new FunctionIdentifier(FunctionConstants.ASTERIX_NS, "jedi-match", 4);

    /** Known rows that are read through an index, in place of the input. The expressions are over the scan's variables. */
    public record Known(IndexedScan source, ILogicalExpression filter, ILogicalExpression row) {}

    private @Nullable Known known;

    private MatchPOperator(int frames) {
        localMemoryRequirements = LocalMemoryRequirements.fixedMemoryBudget(frames);
    }

    /** Gives each call in a finished logical plan its operator, with the memory of a join. */
    public static void inPlan(Mutable<ILogicalOperator> root, IOptimizationContext context) throws AlgebricksException {
        for (AbstractLogicalOperator operator : Plans.operators(root.getValue())) {
            if (!(operator instanceof AggregateOperator aggregate)
                    || aggregate.getExpressions().stream()
                            .noneMatch(function -> Expressions.isCallOf(function.getValue(), AGGREGATE))) {
                continue;
            }
            if (!isReached(aggregate, root.getValue())) {
                throw new CompilationException(
                        ErrorCode.COMPILATION_ERROR,
                        operator.getSourceLocation(),
                        options(aggregate).function() + " cannot stand in a subquery that runs for each row or group;"
                                + " join with it in FROM");
            }
            operator.setPhysicalOperator(
                    new MatchPOperator(context.getPhysicalOptimizationConfig().getMaxFramesForJoin()));
            for (ILogicalOperator below : Plans.operators(aggregate)) {
                if (below instanceof UnionAllOperator) {
                    for (Mutable<ILogicalOperator> input : below.getInputs()) {
                        spreadIfExternal(input, context);
                    }
                    context.computeAndSetTypeEnvironmentForOperator(below);
                }
            }
        }
    }

    /** An external scan claims to run on all partitions and runs where its files are, which fails a union. */
    private static void spreadIfExternal(Mutable<ILogicalOperator> input, IOptimizationContext context)
            throws AlgebricksException {
        if (input.getValue().getExecutionMode() == AbstractLogicalOperator.ExecutionMode.PARTITIONED
                && !(input.getValue() instanceof ExchangeOperator)
                && Plans.operators(input.getValue()).stream()
                        .anyMatch(below -> below instanceof DataSourceScanOperator scan
                                && ((DataSource) scan.getDataSource()).getDatasourceType()
                                        == DataSource.Type.EXTERNAL_DATASET)) {
            ExchangeOperator exchange = Plans.above(input.getValue(), new ExchangeOperator());
            exchange.setPhysicalOperator(new RandomPartitionExchangePOperator(context.getComputationNodeDomain()));
            exchange.setExecutionMode(AbstractLogicalOperator.ExecutionMode.PARTITIONED);
            context.computeAndSetTypeEnvironmentForOperator(exchange);
            input.setValue(exchange);
        }
    }

    /** By inputs alone, and so in no nested plan. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean isReached(ILogicalOperator wanted, ILogicalOperator from) {
        return from == wanted || from.getInputs().stream().anyMatch(input -> isReached(wanted, input.getValue()));
    }

    /** Options as they stand in a plan, where the engine prints and compares them as text. */
    public static ILogicalExpression literal(MatchOptions options) {
        return new ConstantExpression(new AsterixConstantValue(new Literal(options)));
    }

    public void readThrough(Known indexed) {
        known = indexed;
    }

    public static MatchOptions options(ILogicalOperator aggregate) {
        return ((Literal) ConstantExpressionUtil.getConstantIaObject(operand(aggregate, 0), null)).options;
    }

    public static ILogicalExpression operand(ILogicalOperator aggregate, int position) {
        return Expressions.argument(
                ((AggregateOperator) aggregate).getExpressions().get(0).getValue(), position);
    }

    @Override
    public PhysicalOperatorTag getOperatorTag() {
        return PhysicalOperatorTag.AGGREGATE;
    }

    @Override
    public String toString() {
        return known == null
                ? "JEDI_MATCH"
                : "JEDI_MATCH JSIM_PROBE_OR_SCAN \"" + known.source().index().name() + "\"";
    }

    @Override
    public boolean isMicroOperator() {
        return false;
    }

    @Override
    public boolean expensiveThanMaterialization() {
        return true;
    }

    @Override
    public void createLocalMemoryRequirements(ILogicalOperator aggregate) {}

    @Override
    public PhysicalRequirements getRequiredPropertiesForChildren(
            ILogicalOperator aggregate, IPhysicalPropertiesVector requiredByParent, IOptimizationContext context) {
        return emptyUnaryRequirements();
    }

    @Override
    public void computeDeliveredProperties(ILogicalOperator aggregate, IOptimizationContext context) {
        deliveredProperties = new StructuralPropertiesVector(IPartitioningProperty.UNPARTITIONED, new ArrayList<>());
    }

    @Override
    public void contributeRuntimeOperator(
            IHyracksJobBuilder builder,
            JobGenContext context,
            ILogicalOperator aggregate,
            IOperatorSchema schema,
            IOperatorSchema[] inputSchemas,
            IOperatorSchema outerPlanSchema)
            throws AlgebricksException {
        MatchOptions options = options(aggregate);
        KnownRows.Spec indexed = null;
        if (known != null) {
            ExpressionCompiler stored = known.source().compiler(context, null);
            indexed = new KnownRows.Spec(
                    known.source().partitions(context),
                    stored.conjuncts(known.filter()),
                    new RowParts(known.row(), options).compile(stored),
                    known.source().index().options());
        }
        MatchJob job = new MatchJob(
                UUID.randomUUID(),
                options,
                localMemoryRequirements.getMemoryBudgetInBytes(context.getFrameSize()),
                List.of((known == null
                                ? context.getClusterLocations()
                                : known.source().locations(context))
                        .getLocations()),
                indexed);
        ExpressionCompiler rows =
                new ExpressionCompiler(context, context.getTypeEnvironment(Plans.input(aggregate, 0)), inputSchemas[0]);
        ILogicalExpression row = operand(aggregate, 3);
        List<IScalarEvaluatorFactory> answer = new ArrayList<>(List.of(rows.evaluator(operand(aggregate, 2))));
        for (String member : List.of("left_document", "right_document", "same")) {
            answer.add(rows.evaluator(RowParts.field(RowParts.opened(row, rows), member)));
        }
        answer.add(rows.evaluator(RowParts.opened(row, rows)));
        MatchInputRows.Spec input = new MatchInputRows.Spec(
                job, rows.evaluator(operand(aggregate, 1)), new RowParts(row, options).compile(rows), answer);
        Chain chain = new Chain(builder, context, aggregate);
        IOperatorDescriptor last = chain.steps(job, List.of(chain.onInput(0, 1, input)), Blocks.descriptor());
        builder.contributeHyracksOperator(
                aggregate,
                chain.after(
                        List.of(last),
                        new AlgebricksCountPartitionConstraint(1),
                        JobGenHelper.mkRecordDescriptor(context.getTypeEnvironment(aggregate), schema, context),
                        new MatchOutputRows.Spec(job)));
    }

    private static final class Literal extends AString {
        private static final long serialVersionUID = 1L;

        private final MatchOptions options;

        Literal(MatchOptions options) {
            super(options.toString());
            this.options = options;
        }
    }
}
