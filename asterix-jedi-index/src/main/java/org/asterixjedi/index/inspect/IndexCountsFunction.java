package org.asterixjedi.index.inspect;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.common.metadata.DataverseName;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.metadata.entities.Dataset;
import org.apache.asterix.om.types.IAType;
import org.apache.asterix.om.utils.ConstantExpressionUtil;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.IOperatorSchema;
import org.apache.hyracks.algebricks.runtime.base.IScalarEvaluatorFactory;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.exceptions.SourceLocation;
import org.asterixjedi.index.metadata.JsimIndex;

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
            return SumOperator.over(job, counter(provider, index, more), index.files(provider).second, fields);
        };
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
