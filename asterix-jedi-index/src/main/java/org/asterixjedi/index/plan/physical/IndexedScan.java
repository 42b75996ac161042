package org.asterixjedi.index.plan.physical;

import java.util.List;
import org.apache.asterix.metadata.declared.DataSource;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.DataSourceScanOperator;
import org.apache.hyracks.algebricks.core.jobgen.impl.JobGenContext;
import org.asterixjedi.index.catalog.JsimIndex;
import org.asterixjedi.index.runtime.search.IndexedPartition;

/** A dataset scan and the JSIM index that will stand in for it. */
public record IndexedScan(DataSourceScanOperator scan, JsimIndex index, List<Object> variableTypes) {
    /** The primary key, the record and, if the dataset has one, the meta record. */
    public List<LogicalVariable> variables() {
        return scan.getVariables();
    }

    DataSource dataSource() {
        return (DataSource) scan.getDataSource();
    }

    IndexedPartition.Spec partitions(JobGenContext context) throws AlgebricksException {
        return IndexedPartition.Spec.of((MetadataProvider) context.getMetadataProvider(), index);
    }
}
