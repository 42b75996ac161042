package org.asterixjedi.index.inspect;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.common.metadata.DataverseName;
import org.apache.asterix.metadata.declared.DataSource;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.metadata.entities.Dataset;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.types.IAType;
import org.apache.asterix.om.utils.ConstantExpressionUtil;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.ConstantExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.ScalarFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.VariableReferenceExpression;
import org.apache.hyracks.algebricks.core.algebra.functions.FunctionIdentifier;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AggregateOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AssignOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.EmptyTupleSourceOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.IOperatorSchema;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.InnerJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.UnnestOperator;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.exceptions.SourceLocation;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.catalog.JsimIndex;
import org.asterixjedi.internal.adm.AdmWriter;

/**
 * A function {@code name("dataverse", "dataset", "index", ...)} that counts things in every partition of a JSIM index
 * and gives one row of the sums.
 */
public abstract class IndexCountsFunction extends FromFunction {
    private static final List<String> NAMED = List.of("dataverse", "dataset", "index");

    private final List<String> fields;

    /**
     * Describes the function.
     *
     * @param moreArguments how many arguments follow the three names
     * @param fields the row's fields, in the order of the counts
     */
    protected IndexCountsFunction(String name, int moreArguments, List<String> fields) {
        super(name, NAMED.size() + moreArguments);
        this.fields = List.copyOf(fields);
    }

    /** What counts in one partition, given the arguments that follow the names. */
    protected abstract PartitionCounter counter(MetadataProvider provider, JsimIndex index, List<Argument> more)
            throws AlgebricksException;

    /** Takes any lock that is stronger than a query's, before the dataset is looked up. */
    protected void lock(MetadataProvider provider, DataverseName dataverse, String dataset)
            throws AlgebricksException {}

    @Override
    final RowSource bind(MetadataProvider provider, List<ILogicalExpression> arguments, SourceLocation location)
            throws AlgebricksException {
        DataverseName dataverse = DataverseName.createFromCanonicalForm(name(arguments, 0, location));
        String datasetName = name(arguments, 1, location);
        String indexName = name(arguments, 2, location);
        lock(provider, dataverse, datasetName);
        Dataset dataset = provider.findDataset(dataverse, datasetName);
        if (dataset == null) {
            throw new CompilationException(ErrorCode.UNKNOWN_DATASET_IN_DATAVERSE, location, datasetName, dataverse);
        }
        JsimIndex index = JsimIndex.named(provider, dataset, indexName, location);
        return (job, types, context) -> {
            List<Argument> more = new ArrayList<>();
            for (ILogicalExpression argument : arguments.subList(NAMED.size(), arguments.size())) {
                more.add(new Argument(
                        context.getExpressionRuntimeProvider()
                                .createEvaluatorFactory(argument, types, new IOperatorSchema[0], context),
                        (IAType) types.getType(argument)));
            }
            return new Pair<>(
                    new RowsOperator(job, rowOfCounts(counter(provider, index, more), fields)),
                    index.files(provider).second);
        };
    }

    /** Scans a row of counts from each partition, sums their fields and joins the result to the input. */
    @Override
    final ILogicalOperator plan(DataSource source, UnnestOperator unnest, IOptimizationContext context) {
        LogicalVariable counts = context.newVar();
        List<LogicalVariable> sums = new ArrayList<>();
        List<Mutable<ILogicalExpression>> summing = new ArrayList<>();
        List<Mutable<ILogicalExpression>> members = new ArrayList<>();
        for (String field : fields) {
            LogicalVariable sum = context.newVar();
            Mutable<ILogicalExpression> count =
                    call(BuiltinFunctions.FIELD_ACCESS_BY_NAME, List.of(variable(counts), text(field)));
            sums.add(sum);
            summing.add(new MutableObject<>(BuiltinFunctions.makeAggregateFunctionExpression(
                    BuiltinFunctions.SQL_SUM, new ArrayList<>(List.of(count)))));
            members.add(text(field));
            members.add(variable(sum));
        }
        ILogicalOperator plan = above(new EmptyTupleSourceOperator(), scan(source, counts), unnest);
        plan = above(plan, new AggregateOperator(sums, summing), unnest);
        plan = above(
                plan,
                new AssignOperator(unnest.getVariable(), call(BuiltinFunctions.OPEN_RECORD_CONSTRUCTOR, members)),
                unnest);
        InnerJoinOperator product = new InnerJoinOperator(new MutableObject<>(ConstantExpression.TRUE));
        product.getInputs().addAll(unnest.getInputs());
        return above(plan, product, unnest);
    }

    private static RowsOperator.Rows rowOfCounts(PartitionCounter counter, List<String> names) {
        return (task, partition) -> {
            long[] counts = counter.count(task, partition);
            AdmWriter.OpenRecord row = new AdmWriter.OpenRecord();
            for (int field = 0; field < counts.length; field++) {
                row.with(names.get(field), counts[field]);
            }
            return List.of(row.toBytes());
        };
    }

    private static Mutable<ILogicalExpression> call(
            FunctionIdentifier function, List<Mutable<ILogicalExpression>> arguments) {
        return new MutableObject<>(new ScalarFunctionCallExpression(
                BuiltinFunctions.getBuiltinFunctionInfo(function), new ArrayList<>(arguments)));
    }

    private static Mutable<ILogicalExpression> variable(LogicalVariable variable) {
        return new MutableObject<>(new VariableReferenceExpression(variable));
    }

    private static Mutable<ILogicalExpression> text(String value) {
        return new MutableObject<>(Expressions.text(value));
    }

    private String name(List<ILogicalExpression> arguments, int position, SourceLocation location)
            throws CompilationException {
        String name = ConstantExpressionUtil.getStringConstant(arguments.get(position));
        if (name == null || name.isEmpty()) {
            throw error(location, "needs the name of the " + NAMED.get(position) + " as a constant string");
        }
        return name;
    }

    /** Runs on the node of each partition. */
    public interface PartitionCounter extends Serializable {
        /** A count for each of the function's fields. */
        long[] count(IHyracksTaskContext task, int partition) throws HyracksDataException;
    }

    /** A constant argument. Its evaluator reads no tuple, so it may be given null. */
    public record Argument(IScalarEvaluatorFactory evaluator, IAType type) implements Serializable {}
}
