package org.asterixjedi.index.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.asterix.common.exceptions.CompilationException;
import org.apache.asterix.common.exceptions.ErrorCode;
import org.apache.asterix.lang.common.base.Statement;
import org.apache.asterix.lang.common.statement.ConnectFeedStatement;
import org.apache.asterix.metadata.bootstrap.MetadataBuiltinEntities;
import org.apache.asterix.metadata.declared.DataSource;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.DataSourceScanOperator;
import org.asterixjedi.index.algebra.Plans;

/** Two ways to connect a feed that end in a NullPointerException of the engine. */
public final class FeedWorkarounds {
    private FeedWorkarounds() {}

    /** A feed's job has a transaction only for the dataset that it writes, so it cannot take a lock to read one. */
    public static void refuseReading(ILogicalOperator root) throws CompilationException {
        Map<Byte, DataSource> sources = new HashMap<>();
        for (ILogicalOperator operator : Plans.operators(root)) {
            if (operator instanceof DataSourceScanOperator scan && scan.getDataSource() instanceof DataSource source) {
                sources.put(source.getDatasourceType(), source);
            }
        }
        DataSource read = sources.get(DataSource.Type.INTERNAL_DATASET);
        if (read != null && sources.containsKey(DataSource.Type.FEED) && Workaround.FEED_READS_DATASET.isOn()) {
            throw new CompilationException(
                    ErrorCode.COMPILATION_ERROR,
                    "A feed cannot read a dataset in AsterixDB 0.9.8, but its WHERE or its function reads "
                            + read.getId().getDatasourceName()
                            + ". Disconnect it, feed a dataset of its own, and move the rows from there with INSERT INTO ... SELECT");
        }
    }

    /** Without a USE before it, the function in APPLY FUNCTION gets no dataverse. Other names then get Default. */
    public static List<Statement> withFunctionNames(List<Statement> statements) {
        for (Statement statement : statements) {
            if (statement instanceof ConnectFeedStatement connect && Workaround.FEED_FUNCTION_NAME.isOn()) {
                connect.getAppliedFunctions()
                        .forEach(function -> function.setDataverseName(Objects.requireNonNullElse(
                                function.getDataverseName(), MetadataBuiltinEntities.DEFAULT_DATAVERSE_NAME)));
            }
        }
        return statements;
    }
}
