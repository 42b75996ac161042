package org.asterixjedi.index.plan.physical;

import java.util.ArrayList;
import java.util.List;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.IHyracksJobBuilder;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.PhysicalOperatorTag;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.IOperatorSchema;
import org.apache.hyracks.algebricks.core.algebra.operators.physical.AbstractPhysicalOperator;
import org.apache.hyracks.algebricks.core.algebra.properties.IPartitioningProperty;
import org.apache.hyracks.algebricks.core.algebra.properties.IPartitioningRequirementsCoordinator;
import org.apache.hyracks.algebricks.core.algebra.properties.IPhysicalPropertiesVector;
import org.apache.hyracks.algebricks.core.algebra.properties.PhysicalRequirements;
import org.apache.hyracks.algebricks.core.algebra.properties.StructuralPropertiesVector;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenContext;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenHelper;
import org.asterixjedi.index.runtime.RowOperatorDescriptor;
import org.asterixjedi.index.runtime.RowProcessor;
import org.jspecify.annotations.Nullable;

/** The physical side of the operators in {@link SearchOperators}. */
final class SearchPOperator extends AbstractPhysicalOperator {
    /** Makes the operator's row processor, given the operator that its rows come from. */
    interface Processor {
        RowProcessor.Factory compile(JobGenContext context, ILogicalOperator input) throws AlgebricksException;
    }

    /** How the input must be partitioned, and how the output is. A null input asks for nothing. */
    record Partitioning(@Nullable IPartitioningProperty input, IPartitioningProperty output) {}

    private final String name;
    private final @Nullable IndexedScan source;
    private final Partitioning partitioning;

    private final Processor processor;

    /** With a source, it runs on the partitions of that. */
    SearchPOperator(String name, @Nullable IndexedScan source, Partitioning partitioning, Processor processor) {
        this.name = name;
        this.source = source;
        this.partitioning = partitioning;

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
        RowOperatorDescriptor descriptor = new RowOperatorDescriptor(
                builder.getJobSpec(),
                1,
                List.of(JobGenHelper.mkRecordDescriptor(context.getTypeEnvironment(operator), schema, context)),
                processor.compile(context, input));
        descriptor.setSourceLocation(operator.getSourceLocation());
        builder.contributeHyracksOperator(operator, descriptor);
        if (source != null) {
            builder.contributeAlgebricksPartitionConstraint(descriptor, source.locations(context));
        }
        builder.contributeGraphEdge(input, 0, operator, 0);
    }
}
