package org.asterixjedi.index.plan.physical;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.asterix.common.config.DatasetConfig;
import org.apache.asterix.metadata.declared.DatasetDataSource;
import org.apache.asterix.metadata.entities.Dataset;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.asterix.optimizer.rules.am.AccessMethodJobGenParams;
import org.apache.asterix.optimizer.rules.am.AccessMethodUtils;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.common.utils.ListSet;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.UnnestingFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.VariableReferenceExpression;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractLogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.DataSourceScanOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.EmptyTupleSourceOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.UnnestMapOperator;
import org.apache.hyracks.algebricks.core.algebra.properties.BroadcastPartitioningProperty;
import org.apache.hyracks.algebricks.core.algebra.properties.IPartitioningProperty;
import org.apache.hyracks.algebricks.core.algebra.properties.RandomPartitioningProperty;
import org.apache.hyracks.algebricks.core.algebra.properties.UnorderedPartitionedProperty;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenContext;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.runtime.RowProcessor;
import org.asterixjedi.index.runtime.SearchBound;
import org.asterixjedi.index.runtime.search.IndexSearch;
import org.asterixjedi.index.runtime.search.NearestRest;
import org.asterixjedi.index.runtime.search.NearestRows;
import org.asterixjedi.index.runtime.search.NearestSeeds;
import org.asterixjedi.internal.search.Nearest;
import org.asterixjedi.internal.tree.TreeOptions;
import org.jspecify.annotations.Nullable;

/**
 * Builds the plan fragments that read a dataset through a JSIM index. Each yields its input's variables and those of
 * the scan that it replaces, for the rows that satisfy a condition.
 *
 * <p>To AsterixDB's own rules each operator is a search of the primary index, which it also is. They reject any other
 * function in an unnest-map, and this way they materialize the rows of a statement that writes to the dataset it reads.
 */
public final class SearchOperators {
    private final IndexedScan source;
    private final ILogicalExpression condition;
    private final IOptimizationContext context;

    public SearchOperators(IndexedScan source, ILogicalExpression condition, IOptimizationContext context) {
        this.source = source;
        this.condition = condition;
        this.context = context;
    }

    /** A lookup for each probe row; see {@link IndexSearch.Spec}. Null stands for one probe row without variables. */
    public ILogicalOperator search(@Nullable ILogicalOperator probeRows, List<ProbeBound> bounds, boolean orUnknown) {
        return attach(storedRows(List.of()), probeRows, "JSIM_SEARCH", byPrimaryKey(), (job, input) -> {
            ExpressionCompiler compiler = source.compiler(job, input);
            List<SearchBound.Spec> compiled = new ArrayList<>();
            for (ProbeBound bound : bounds) {
                compiled.add(compiler.bound(bound));
            }
            return new IndexSearch.Spec(
                    source.partitions(job),
                    bounds.get(0).call().scoring(),
                    compiled,
                    orUnknown,
                    compiler.conjuncts(condition));
        });
    }

    /** Stands in a plan for the {@link RightRows} that a join gets from an index, or else from its left input. */
    public static ILogicalOperator standIn(
            DataSourceScanOperator scan,
            @Nullable IndexedScan index,
            Map<LogicalVariable, Object> variables,
            IOptimizationContext context) {
        Dataset dataset = ((DatasetDataSource) scan.getDataSource()).getDataset();
        UnnestMapOperator standIn = new UnnestMapOperator(
                new ArrayList<>(variables.keySet()),
                call(dataset, index == null ? "" : index.index().name(), List.of(), context),
                new ArrayList<>(variables.values()),
                true);
        standIn.setSourceLocation(scan.getSourceLocation());
        standIn.setPhysicalOperator(new SearchPOperator(
                index == null ? "JSIM_SAME_ROWS" : "JSIM_PROBE_OR_SCAN",
                null,
                new SearchPOperator.Partitioning(null, IPartitioningProperty.UNPARTITIONED),
                (job, input) -> RowProcessor.NO_ROWS));
        return Plans.above(new EmptyTupleSourceOperator(), standIn);
    }

    /** A superset of the k rows nearest to a query and of their ties, for at most one query row. */
    public ILogicalOperator nearest(
            @Nullable ILogicalOperator queryRow, ProbeBound around, ILogicalExpression document, Nearest wanted) {
        RowsSpec rows = (job, input) -> {
            ExpressionCompiler compiler = source.compiler(job, input);
            TreeOptions options = around.call().options();
            return new NearestRows.Spec(
                    source.partitions(job),
                    around.call().scoring(),
                    wanted,
                    compiler.document(around.query(), options),
                    compiler.document(document, options),
                    compiler.conjuncts(condition));
        };
        Set<LogicalVariable> inputs = new LinkedHashSet<>();
        condition.getUsedVariables(inputs);
        around.query().getUsedVariables(inputs);
        source.variables().forEach(inputs::remove);

        int storedFields = source.variables().size();
        List<LogicalVariable> seedVariables = new ArrayList<>();
        while (seedVariables.size() < storedFields + NearestSeeds.EXTRA_FIELDS) {
            seedVariables.add(context.newVar());
        }
        List<Object> anyTypes = new ArrayList<>(Collections.nCopies(seedVariables.size(), BuiltinType.ANY));
        UnnestMapOperator seeds = new UnnestMapOperator(seedVariables, call(inputs), anyTypes, true);
        attach(
                seeds,
                queryRow,
                "JSIM_NEAREST_SEEDS",
                anywhere(),
                (job, input) -> new NearestSeeds.Spec(rows.compile(job, input)));

        inputs.addAll(seedVariables);
        return attach(
                storedRows(inputs),
                seeds,
                "JSIM_NEAREST",
                byPrimaryKey(),
                (job, input) -> new NearestRest.Spec(
                        rows.compile(job, input),
                        seedVariables.stream()
                                .map(job.getSchema(input)::findVariable)
                                .toList()));
    }

    private interface RowsSpec {
        NearestRows.Spec compile(JobGenContext job, ILogicalOperator input) throws AlgebricksException;
    }

    private UnnestMapOperator storedRows(Collection<LogicalVariable> inputs) {
        return new UnnestMapOperator(
                new ArrayList<>(source.variables()),
                call(inputs),
                source.variableTypes(),
                true,
                new MutableObject<>(condition),
                -1);
    }

    private Mutable<ILogicalExpression> call(Collection<LogicalVariable> inputs) {
        return call(source.index().dataset(), source.index().name(), inputs, context);
    }

    /** Names the inputs so that they stay live, and a fresh number so that no two searches pass for the same. */
    private static Mutable<ILogicalExpression> call(
            Dataset dataset, String index, Collection<LogicalVariable> inputs, IOptimizationContext context) {
        List<Mutable<ILogicalExpression>> arguments = new ArrayList<>();
        String name = dataset.getDatasetName();
        new AccessMethodJobGenParams(name, DatasetConfig.IndexType.BTREE, dataset.getDataverseName(), name, true, true)
                .writeToFuncArgs(arguments);
        arguments.add(new MutableObject<>(AccessMethodUtils.createStringConstant(index)));
        arguments.add(new MutableObject<>(
                AccessMethodUtils.createInt32Constant(context.newVar().getId())));
        inputs.forEach(variable -> arguments.add(new MutableObject<>(new VariableReferenceExpression(variable))));
        UnnestingFunctionCallExpression call = new UnnestingFunctionCallExpression(
                BuiltinFunctions.getBuiltinFunctionInfo(BuiltinFunctions.INDEX_SEARCH), arguments);
        call.setReturnsUniqueValues(false);
        return new MutableObject<>(call);
    }

    /** Every partition sees every input row. With no input, each starts from an empty row of its own. */
    private ILogicalOperator attach(
            UnnestMapOperator operator,
            @Nullable ILogicalOperator input,
            String name,
            IPartitioningProperty output,
            SearchPOperator.Processor processor) {
        if (input == null) {
            EmptyTupleSourceOperator start = new EmptyTupleSourceOperator();
            start.setExecutionMode(AbstractLogicalOperator.ExecutionMode.PARTITIONED);
            return attach(operator, start, name, new SearchPOperator.Partitioning(null, output), processor);
        }
        IPartitioningProperty broadcast =
                new BroadcastPartitioningProperty(source.dataSource().getDomain());
        return attach(operator, input, name, new SearchPOperator.Partitioning(broadcast, output), processor);
    }

    private ILogicalOperator attach(
            UnnestMapOperator operator,
            ILogicalOperator input,
            String name,
            SearchPOperator.Partitioning partitioning,
            SearchPOperator.Processor processor) {
        operator.getInputs().add(new MutableObject<>(input));
        operator.setSourceLocation(source.scan().getSourceLocation());
        operator.setExecutionMode(AbstractLogicalOperator.ExecutionMode.PARTITIONED);
        operator.setPhysicalOperator(new SearchPOperator(name, source, partitioning, processor));
        return operator;
    }

    private IPartitioningProperty byPrimaryKey() {
        List<LogicalVariable> variables = source.dataSource().getPrimaryKeyVariables(source.variables());
        return new UnorderedPartitionedProperty(
                new ListSet<>(variables), source.dataSource().getDomain());
    }

    private IPartitioningProperty anywhere() {
        return new RandomPartitioningProperty(source.dataSource().getDomain());
    }
}
