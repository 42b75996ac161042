package org.asterixjedi.index.plan.physical;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.asterix.common.config.DatasetConfig;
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
import org.apache.hyracks.algebricks.core.algebra.operators.logical.EmptyTupleSourceOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.UnnestMapOperator;
import org.apache.hyracks.algebricks.core.algebra.properties.BroadcastPartitioningProperty;
import org.apache.hyracks.algebricks.core.algebra.properties.IPartitioningProperty;
import org.apache.hyracks.algebricks.core.algebra.properties.RandomPartitioningProperty;
import org.apache.hyracks.algebricks.core.algebra.properties.UnorderedPartitionedProperty;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.runtime.search.IndexSearch;
import org.asterixjedi.index.runtime.search.NearestRows;
import org.asterixjedi.index.runtime.search.NearestSearch;
import org.asterixjedi.index.runtime.search.NearestSeeds;
import org.asterixjedi.index.runtime.search.UnmatchedRows;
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

    /** A value that the right side of an outer join computes from its record. */
    public record Derived(LogicalVariable variable, ILogicalExpression expression, Object type) {}

    /** A lookup, or an inner join with the probe rows. Null stands for one probe row without variables. */
    public ILogicalOperator search(@Nullable ILogicalOperator probeRows, ProbeBound bound) {
        UnnestMapOperator search = storedRows(List.of());
        return attach(
                search,
                probeRows,
                "JSIM_SEARCH",
                byPrimaryKey(),
                compiler -> new IndexSearch.Spec(
                        source.partitions(compiler.context()), compiler.matcher(bound, condition), List.of(), false));
    }

    /** A left outer join: the rows are numbered, searched for in every partition, and brought together by number. */
    public ILogicalOperator outerSearch(ILogicalOperator leftRows, ProbeBound bound, List<Derived> derived) {
        LogicalVariable rowId = context.newVar();
        ILogicalOperator numbered = Plans.numbered(leftRows, rowId);

        List<LogicalVariable> variables = new ArrayList<>(source.variables());
        List<Object> types = new ArrayList<>(source.variableTypes());
        for (Derived value : derived) {
            variables.add(value.variable());
            types.add(value.type());
        }
        LogicalVariable report = context.newVar();
        variables.add(report);
        types.add(BuiltinType.ANY);
        UnnestMapOperator search = new OuterSearchOperator(variables, call(List.of()), types);
        search.setSelectCondition(new MutableObject<>(condition));
        attach(search, numbered, "JSIM_OUTER_SEARCH", anywhere(), compiler -> {
            List<IScalarEvaluatorFactory> values = new ArrayList<>();
            for (Derived value : derived) {
                values.add(compiler.evaluator(value.expression()));
            }
            return new IndexSearch.Spec(
                    source.partitions(compiler.context()), compiler.matcher(bound, condition), values, true);
        });

        UnnestMapOperator unmatched =
                new UnnestMapOperator(new ArrayList<>(), call(List.of(rowId, report)), new ArrayList<>(), true);
        SearchPOperator.Partitioning byRow = new SearchPOperator.Partitioning(hashed(List.of(rowId)), anywhere());
        return attach(
                unmatched,
                search,
                "JSIM_UNMATCHED_ROWS",
                byRow,
                compiler -> new UnmatchedRows.Spec(
                        compiler.schema().findVariable(rowId), compiler.schema().findVariable(report)));
    }

    /** A superset of the k rows nearest to a query and of their ties, for at most one query row. */
    public ILogicalOperator nearest(@Nullable ILogicalOperator queryRow, Nearest nearest) {
        Set<LogicalVariable> inputs = new LinkedHashSet<>();
        condition.getUsedVariables(inputs);
        nearest.query().getUsedVariables(inputs);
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
                compiler -> new NearestSeeds.Spec(rows(nearest, compiler)));

        inputs.addAll(seedVariables);
        return attach(
                storedRows(inputs),
                seeds,
                "JSIM_NEAREST",
                byPrimaryKey(),
                compiler -> new NearestSearch.Spec(
                        rows(nearest, compiler),
                        seedVariables.stream()
                                .map(compiler.schema()::findVariable)
                                .toList()));
    }

    /** The order {@code jedi(document, query)}, of which the first k rows are wanted. */
    public record Nearest(ILogicalExpression document, ILogicalExpression query, int k) {}

    private NearestRows.Spec rows(Nearest nearest, ExpressionCompiler compiler) throws AlgebricksException {
        TreeOptions options = source.index().options();
        return new NearestRows.Spec(
                source.partitions(compiler.context()),
                compiler.document(nearest.query(), options),
                compiler.document(nearest.document(), options),
                compiler.conjuncts(condition),
                nearest.k());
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

    /** Names the inputs so that they stay live, and a fresh number so that no two searches pass for the same. */
    private Mutable<ILogicalExpression> call(Collection<LogicalVariable> inputs) {
        Dataset dataset = source.index().dataset();
        List<Mutable<ILogicalExpression>> arguments = new ArrayList<>();
        String name = dataset.getDatasetName();
        new AccessMethodJobGenParams(name, DatasetConfig.IndexType.BTREE, dataset.getDataverseName(), name, true, true)
                .writeToFuncArgs(arguments);
        arguments.add(new MutableObject<>(
                AccessMethodUtils.createStringConstant(source.index().name())));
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
        operator.setPhysicalOperator(new SearchPOperator(name, source, partitioning, context, processor));
        return operator;
    }

    private IPartitioningProperty byPrimaryKey() {
        return hashed(source.dataSource().getPrimaryKeyVariables(source.variables()));
    }

    private IPartitioningProperty hashed(List<LogicalVariable> variables) {
        return new UnorderedPartitionedProperty(
                new ListSet<>(variables), source.dataSource().getDomain());
    }

    private IPartitioningProperty anywhere() {
        return new RandomPartitioningProperty(source.dataSource().getDomain());
    }
}
