package org.asterixjedi.index.inspect;

import java.util.ArrayList;
import java.util.List;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.common.functions.FunctionConstants;
import org.apache.asterix.common.functions.FunctionSignature;
import org.apache.asterix.metadata.api.IDatasourceFunction;
import org.apache.asterix.metadata.declared.DataSource;
import org.apache.asterix.metadata.declared.DataSourceId;
import org.apache.asterix.metadata.declared.FunctionDataSource;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.functions.IFunctionToDataSourceRewriter;
import org.apache.asterix.om.utils.RecordUtil;
import org.apache.asterix.optimizer.rules.UnnestToDataScanRule;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.common.constraints.AlgebricksAbsolutePartitionConstraint;
import org.apache.hyracks.algebricks.common.constraints.AlgebricksPartitionConstraint;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.IVariableTypeEnvironment;
import org.apache.hyracks.algebricks.core.algebra.functions.FunctionIdentifier;
import org.apache.hyracks.algebricks.core.algebra.metadata.IDataSource;
import org.apache.hyracks.algebricks.core.algebra.metadata.IProjectionInfo;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractLogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.DataSourceScanOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.IOperatorSchema;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.UnnestOperator;
import org.apache.hyracks.algebricks.core.algebra.properties.INodeDomain;
import org.apache.hyracks.algebricks.core.algebra.util.OperatorPropertiesUtil;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenContext;
import org.apache.hyracks.api.dataflow.IOperatorDescriptor;
import org.apache.hyracks.api.exceptions.SourceLocation;
import org.apache.hyracks.api.job.JobSpecification;
import org.apache.hyracks.storage.am.common.api.ITupleFilterFactory;
import org.asterixjedi.index.algebra.Definitions;
import org.jspecify.annotations.Nullable;

/** A function for a FROM clause, whose rows come from an operator of its own. */
public abstract class FromFunction implements IFunctionToDataSourceRewriter {
    private final FunctionIdentifier identifier;

    FromFunction(String name, int arity) {
        identifier = new FunctionIdentifier(FunctionConstants.ASTERIX_NS, name.replace('_', '-'), arity);
    }

    /** Declares the function to the engine. Doing so again changes nothing. */
    public final void register() {
        BuiltinFunctions.addFunction(identifier, (call, types, provider) -> RecordUtil.FULLY_OPEN_RECORD_TYPE, true);
        BuiltinFunctions.addUnnestFun(identifier, false);
        BuiltinFunctions.addDatasourceFunction(identifier, this);
    }

    /** Checks a call, whose arguments have no variables, and returns what adds its operators to a job. */
    abstract RowSource bind(MetadataProvider provider, List<ILogicalExpression> arguments, SourceLocation location)
            throws AlgebricksException;

    @Override
    public final boolean rewrite(Mutable<ILogicalOperator> reference, IOptimizationContext context)
            throws AlgebricksException {
        UnnestOperator unnest = (UnnestOperator) reference.getValue();
        SourceLocation location = unnest.getSourceLocation();
        if (unnest.getPositionalVariable() != null) {
            throw error(location, "takes no AT variable");
        }
        Definitions definitions = Definitions.visibleTo(unnest);
        List<ILogicalExpression> arguments = new ArrayList<>();
        for (Mutable<ILogicalExpression> argument :
                UnnestToDataScanRule.getFunctionCall(reference).getArguments()) {
            arguments.add(definitions
                    .constant(argument.getValue())
                    .orElseThrow(() -> error(location, "needs constant arguments, such as literals or parameters")));
        }
        RowSource rows = bind((MetadataProvider) context.getMetadataProvider(), arguments, location);
        // The optimizer merges scans of equal names, so each call has its own.
        DataSourceId id =
                new DataSourceId(FunctionSignature.getDataverseName(identifier), identifier.getName(), new String[] {
                    String.valueOf(unnest.getVariable().getId())
                });
        Source source = new Source(id, identifier, context.getComputationNodeDomain(), rows);
        reference.setValue(plan(source, unnest, context));
        OperatorPropertiesUtil.typeOpRec(reference, context);
        return true;
    }

    /** The operators that take the place of {@code unnest}: they read its input and assign its variable. */
    ILogicalOperator plan(DataSource source, UnnestOperator unnest, IOptimizationContext context) {
        return above(unnest.getInputs().get(0).getValue(), scan(source, unnest.getVariable()), unnest);
    }

    static DataSourceScanOperator scan(DataSource source, LogicalVariable row) {
        return new DataSourceScanOperator(new ArrayList<>(List.of(row)), source);
    }

    /** Adds an input to an operator that stands for part of a call. */
    static ILogicalOperator above(ILogicalOperator input, AbstractLogicalOperator operator, UnnestOperator call) {
        operator.setSourceLocation(call.getSourceLocation());
        operator.getInputs().add(new MutableObject<>(input));
        return operator;
    }

    final CompilationException error(SourceLocation location, String problem) {
        return new CompilationException(
                ErrorCode.COMPILATION_ERROR, location, identifier.getName().replace('-', '_') + " " + problem);
    }

    /** Adds to a job the operator that gives the rows, one open record each, and returns it with its location. */
    interface RowSource {
        Pair<IOperatorDescriptor, AlgebricksPartitionConstraint> addTo(
                JobSpecification job, IVariableTypeEnvironment types, JobGenContext context) throws AlgebricksException;
    }

    private static final class Source extends FunctionDataSource {
        private final RowSource rows;

        Source(DataSourceId id, FunctionIdentifier function, INodeDomain domain, RowSource rows)
                throws AlgebricksException {
            super(id, function, domain);
            this.rows = rows;
        }

        @Override
        public Pair<IOperatorDescriptor, AlgebricksPartitionConstraint> buildDatasourceScanRuntime(
                MetadataProvider provider,
                IDataSource<DataSourceId> source,
                List<LogicalVariable> variables,
                List<LogicalVariable> projected,
                boolean projectPushed,
                List<LogicalVariable> minFilter,
                List<LogicalVariable> maxFilter,
                @Nullable ITupleFilterFactory condition,
                long limit,
                IOperatorSchema schema,
                IVariableTypeEnvironment types,
                JobGenContext context,
                JobSpecification job,
                Object configuration,
                IProjectionInfo<?> projection)
                throws AlgebricksException {
            return rows.addTo(job, types, context);
        }

        @Override
        protected IDatasourceFunction createFunction(
                MetadataProvider provider, AlgebricksAbsolutePartitionConstraint locations) {
            throw new UnsupportedOperationException("the rows come from an operator");
        }
    }
}
