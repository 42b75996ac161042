package org.asterixjedi.index.plan.physical;

import java.util.List;
import org.apache.asterix.dataflow.data.common.ExpressionTypeComputer;
import org.apache.asterix.metadata.declared.DataSource;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.hyracks.algebricks.common.constraints.AlgebricksAbsolutePartitionConstraint;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.IVariableTypeEnvironment;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.DataSourceScanOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.IOperatorSchema;
import org.apache.hyracks.algebricks.core.algebra.typing.NonPropagatingTypeEnvironment;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenContext;
import org.apache.hyracks.algebricks.core.jobgen.impl.OperatorSchemaImpl;
import org.asterixjedi.index.catalog.JsimIndex;
import org.asterixjedi.index.runtime.search.IndexedPartition;
import org.jspecify.annotations.Nullable;

/** A dataset scan and the JSIM index that will stand in for it. */
public record IndexedScan(DataSourceScanOperator scan, JsimIndex index, List<Object> variableTypes) {
    /** The primary key, the record and, if the dataset has one, the meta record. */
    public List<LogicalVariable> variables() {
        return scan.getVariables();
    }

    DataSource dataSource() {
        return (DataSource) scan.getDataSource();
    }

    AlgebricksAbsolutePartitionConstraint locations(JobGenContext context) throws AlgebricksException {
        return (AlgebricksAbsolutePartitionConstraint)
                index.files((MetadataProvider) context.getMetadataProvider()).second;
    }

    /** A compiler for a row of an input, if there is one, followed by a stored row. */
    ExpressionCompiler compiler(JobGenContext context, @Nullable ILogicalOperator input) throws AlgebricksException {
        IOperatorSchema schema = new OperatorSchemaImpl();
        IVariableTypeEnvironment types =
                new NonPropagatingTypeEnvironment(ExpressionTypeComputer.INSTANCE, context.getMetadataProvider());
        if (input != null) {
            for (LogicalVariable variable : context.getSchema(input)) {
                schema.addVariable(variable);
                types.setVarType(variable, context.getTypeEnvironment(input).getVarType(variable));
            }
        }
        for (int i = 0; i < variables().size(); i++) {
            schema.addVariable(variables().get(i));
            types.setVarType(variables().get(i), variableTypes.get(i));
        }
        return new ExpressionCompiler(context, types, schema);
    }

    IndexedPartition.Spec partitions(JobGenContext context) throws AlgebricksException {
        return IndexedPartition.Spec.of((MetadataProvider) context.getMetadataProvider(), index);
    }
}
