package org.asterixjedi.index.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.hyracks.algebricks.common.constraints.AlgebricksAbsolutePartitionConstraint;
import org.apache.hyracks.algebricks.common.utils.Pair;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.api.context.IHyracksTaskContext;
import org.apache.hyracks.api.exceptions.HyracksDataException;
import org.apache.hyracks.api.exceptions.SourceLocation;
import org.asterixjedi.index.storage.build.BuildProgress;
import org.asterixjedi.internal.adm.AdmWriter;

/** {@code jsim_builds()}: a row for each partition of each running {@code CREATE INDEX … TYPE JSIM}. */
public final class ListBuildsFunction extends FromFunction {
    public ListBuildsFunction() {
        super("jsim_builds", 0);
    }

    @Override
    RowSource bind(MetadataProvider provider, List<ILogicalExpression> arguments, SourceLocation location) {
        String[] nodes = Stream.of(provider.getClusterLocations().getLocations())
                .distinct()
                .toArray(String[]::new);
        return (job, types, context) -> new Pair<>(
                new RowsOperator(job, (task, partition) -> rowsOnNodeOf(task)),
                new AlgebricksAbsolutePartitionConstraint(nodes));
    }

    private static List<byte[]> rowsOnNodeOf(IHyracksTaskContext task) throws HyracksDataException {
        List<byte[]> rows = new ArrayList<>();
        for (BuildProgress build : BuildProgress.onNodeOf(task)) {
            rows.add(new AdmWriter.OpenRecord()
                    .with("dataverse", build.target().dataverse())
                    .with("dataset", build.target().dataset())
                    .with("index", build.target().index())
                    .with("partition", (long) build.partition())
                    .with("documents", build.documents())
                    .with("progress", build.fraction())
                    .toBytes());
        }
        return rows;
    }
}
