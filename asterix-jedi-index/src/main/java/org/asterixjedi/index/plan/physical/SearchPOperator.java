package org.asterixjedi.index.plan.physical;

import java.util.ArrayList;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.IHyracksJobBuilder;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.base.PhysicalOperatorTag;
import org.apache.hyracks.algebricks.core.algebra.expressions.IVariableTypeEnvironment;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.IOperatorSchema;
import org.apache.hyracks.algebricks.core.algebra.operators.physical.AbstractPhysicalOperator;
import org.apache.hyracks.algebricks.core.algebra.properties.IPartitioningProperty;
import org.apache.hyracks.algebricks.core.algebra.properties.IPartitioningRequirementsCoordinator;
import org.apache.hyracks.algebricks.core.algebra.properties.IPhysicalPropertiesVector;
import org.apache.hyracks.algebricks.core.algebra.properties.PhysicalRequirements;
import org.apache.hyracks.algebricks.core.algebra.properties.StructuralPropertiesVector;
import org.apache.hyracks.algebricks.core.algebra.typing.NonPropagatingTypeEnvironment;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenContext;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenHelper;
import org.apache.hyracks.algebricks.core.jobgen.impl.OperatorSchemaImpl;
import org.asterixjedi.index.runtime.RowOperatorDescriptor;
import org.asterixjedi.index.runtime.RowProcessor;
import org.jspecify.annotations.Nullable;

/** The physical side of the operators in {@link SearchOperators}. */
final class SearchPOperator extends AbstractPhysicalOperator {
    /** Makes the operator's row processor, given a compiler for an input row followed by a stored row. */
    interface Processor {
        RowProcessor.Factory compile(ExpressionCompiler compiler) throws AlgebricksException;
    }

    /** How the input must be partitioned, and how the output is. A null input asks for nothing. */
    record Partitioning(@Nullable IPartitioningProperty input, IPartitioningProperty output) {}

    private final String name;
    private final IndexedScan source;
    private final Partitioning partitioning;
    private final IVariableTypeEnvironment types;
    private final Processor processor;

    SearchPOperator(
            String name,
            IndexedScan source,
            Partitioning partitioning,
            IOptimizationContext context,
            Processor processor) {
        this.name = name;
        this.source = source;
        this.partitioning = partitioning;
        this.types =
                new NonPropagatingTypeEnvironment(context.getExpressionTypeComputer(), context.getMetadataProvider());
        this.processor = processor;
    }

    @Override
    public PhysicalOperatorTag getOperatorTag() {
        return PhysicalOperatorTag.BTREE_SEARCH;
    }

    @Override
    public String toString() {
        return name;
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
    public PhysicalRequirements getRequiredPropertiesForChildren(
            ILogicalOperator operator, IPhysicalPropertiesVector requiredByParent, IOptimizationContext context) {
        if (partitioning.input() == null) {
            return emptyUnaryRequirements();
        }
        return new PhysicalRequirements(
                new IPhysicalPropertiesVector[] {new StructuralPropertiesVector(partitioning.input(), null)},
                IPartitioningRequirementsCoordinator.NO_COORDINATION);
    }

    @Override
    public void computeDeliveredProperties(ILogicalOperator operator, IOptimizationContext context) {
        deliveredProperties = new StructuralPropertiesVector(partitioning.output(), new ArrayList<>());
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
        ILogicalOperator input = operator.getInputs().get(0).getValue();
        IOperatorSchema pair = new OperatorSchemaImpl();
        for (LogicalVariable variable : inputSchemas[0]) {
            pair.addVariable(variable);
            types.setVarType(variable, context.getTypeEnvironment(input).getVarType(variable));
        }
        for (int i = 0; i < source.variables().size(); i++) {
            pair.addVariable(source.variables().get(i));
            types.setVarType(source.variables().get(i), source.variableTypes().get(i));
        }
        RowOperatorDescriptor descriptor = new RowOperatorDescriptor(
                builder.getJobSpec(),
                JobGenHelper.mkRecordDescriptor(context.getTypeEnvironment(operator), schema, context),
                processor.compile(new ExpressionCompiler(context, types, pair)));
        descriptor.setSourceLocation(operator.getSourceLocation());
        builder.contributeHyracksOperator(operator, descriptor);
        builder.contributeAlgebricksPartitionConstraint(
                descriptor, source.index().files((MetadataProvider) context.getMetadataProvider()).second);
        builder.contributeGraphEdge(input, 0, operator, 0);
    }
}
