package org.asterixjedi.index.engine;

import java.util.List;
import org.apache.asterix.metadata.declared.FeedDataSource;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.apache.hyracks.algebricks.core.algebra.base.IHyracksJobBuilder.TargetConstraint;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.PhysicalOperatorTag;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractLogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.DataSourceScanOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.IOperatorSchema;
import org.apache.hyracks.algebricks.core.algebra.operators.physical.AbstractExchangePOperator;
import org.apache.hyracks.algebricks.core.algebra.properties.IPhysicalPropertiesVector;
import org.apache.hyracks.algebricks.core.algebra.properties.PhysicalRequirements;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenContext;
import org.apache.hyracks.api.dataflow.IConnectorDescriptor;
import org.apache.hyracks.api.job.IConnectorDescriptorRegistry;
import org.apache.hyracks.api.job.JobSpecification;
import org.asterixjedi.index.algebra.Plans;

/** One of the engine's exchanges, with {@link EndMarkers}. */
public final class ExchangeWorkaround extends AbstractExchangePOperator {
    private final AbstractExchangePOperator stock;

    private ExchangeWorkaround(AbstractExchangePOperator stock) {
        this.stock = stock;
        deliveredProperties = stock.getDeliveredProperties();
    }

    /** For a finished plan, as the engine's rules know an exchange by its class. A feed replaces its own connectors. */
    public static void inPlan(Mutable<ILogicalOperator> root, IOptimizationContext context) {
        List<AbstractLogicalOperator> operators = Plans.operators(root.getValue());
        if (operators.stream()
                .anyMatch(operator -> operator instanceof DataSourceScanOperator scan
                        && scan.getDataSource() instanceof FeedDataSource)) {
            return;
        }
        for (AbstractLogicalOperator operator : operators) {
            if (operator.getPhysicalOperator() instanceof AbstractExchangePOperator exchange
                    && exchange.getOperatorTag() != PhysicalOperatorTag.ONE_TO_ONE_EXCHANGE
                    && !(exchange instanceof ExchangeWorkaround)) {
                operator.setPhysicalOperator(new ExchangeWorkaround(exchange));
            }
        }
    }

    @Override
    public Pair<IConnectorDescriptor, TargetConstraint> createConnectorDescriptor(
            IConnectorDescriptorRegistry job, ILogicalOperator exchange, IOperatorSchema schema, JobGenContext context)
            throws AlgebricksException {
        Pair<IConnectorDescriptor, TargetConstraint> made =
                stock.createConnectorDescriptor(job, exchange, schema, context);
        return new Pair<>(EndMarkers.on((JobSpecification) job, made.first), made.second);
    }

    /** For most other tags, the engine casts an exchange to the tag's class. */
    @Override
    public PhysicalOperatorTag getOperatorTag() {
        return PhysicalOperatorTag.RANDOM_PARTITION_EXCHANGE;
    }

    @Override
    public PhysicalRequirements getRequiredPropertiesForChildren(
            ILogicalOperator exchange, IPhysicalPropertiesVector requiredByParent, IOptimizationContext context)
            throws AlgebricksException {
        return stock.getRequiredPropertiesForChildren(exchange, requiredByParent, context);
    }

    @Override
    public void computeDeliveredProperties(ILogicalOperator exchange, IOptimizationContext context) {}

    @Override
    public String toString() {
        return stock.toString();
    }
}
