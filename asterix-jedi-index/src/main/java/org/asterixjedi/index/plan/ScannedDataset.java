package org.asterixjedi.index.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.asterix.common.config.DatasetConfig;
import org.apache.asterix.metadata.declared.DataSource;
import org.apache.asterix.metadata.declared.DatasetDataSource;
import org.apache.asterix.metadata.declared.MetadataProvider;
import org.apache.asterix.metadata.entities.Dataset;
import org.apache.asterix.metadata.entities.Index;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.typecomputer.impl.TypeComputeUtils;
import org.apache.asterix.om.types.ARecordType;
import org.apache.asterix.om.types.BuiltinType;
import org.apache.asterix.om.types.IAType;
import org.apache.asterix.om.utils.ConstantExpressionUtil;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.VariableReferenceExpression;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.DataSourceScanOperator;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.catalog.JsimIndex;
import org.asterixjedi.index.plan.physical.IndexedScan;
import org.asterixjedi.index.plan.physical.ProbeBound;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.tree.TreeOptions;
import org.jspecify.annotations.Nullable;

/** A full scan of an internal dataset, and the JSIM indexes that could replace it. */
record ScannedDataset(DataSourceScanOperator scan, DatasetDataSource source) {
    static Optional<ScannedDataset> of(ILogicalOperator operator) {
        return operator instanceof DataSourceScanOperator scan
                        && scan.getDataSource() instanceof DatasetDataSource source
                        && source.getDatasourceType() == DataSource.Type.INTERNAL_DATASET
                ? Optional.of(new ScannedDataset(scan, source))
                : Optional.empty();
    }

    /** The index on a document expression that serves a call, if there is one that the hint allows. */
    Optional<IndexedScan> indexOn(
            ILogicalExpression document, ProbeBound bound, Hints hint, IOptimizationContext context)
            throws AlgebricksException {
        return indexOn(document, bound.call().options()::equals, bound.threshold(), hint, context);
    }

    Optional<IndexedScan> indexOn(
            ILogicalExpression document,
            Predicate<TreeOptions> options,
            Threshold threshold,
            Hints hint,
            IOptimizationContext context)
            throws AlgebricksException {
        Field field = fieldOf(document);
        if (field == null) {
            return Optional.empty();
        }
        for (JsimIndex index :
                JsimIndex.usable((MetadataProvider) context.getMetadataProvider(), source.getDataset())) {
            if (index.path().equals(field.path())
                    && options.test(index.options())
                    && index.definition().serves(threshold)
                    && hint.allows(index.name())) {
                return Optional.of(new IndexedScan(scan, index, new ArrayList<>(List.of(source.getSchemaTypes()))));
            }
        }
        return Optional.empty();
    }

    /** Whether the conjuncts equate the whole primary key with values from elsewhere, which beats any similarity. */
    boolean isPinnedByKey(List<ILogicalExpression> conjuncts) {
        Set<LogicalVariable> open = new HashSet<>(source.getPrimaryKeyVariables(scan.getVariables()));
        for (ILogicalExpression conjunct : conjuncts) {
            for (int side = 0; side < 2 && Expressions.isCallOf(conjunct, BuiltinFunctions.EQ); side++) {
                if (Expressions.argument(conjunct, side) instanceof VariableReferenceExpression key
                        && Collections.disjoint(
                                Expressions.variables(Expressions.argument(conjunct, 1 - side)), scan.getVariables())) {
                    open.remove(key.getVariableReference());
                }
            }
        }
        return open.isEmpty();
    }

    /** Whether a conjunct equates the first field of a B-tree with a constant, and no hint is against using that. */
    private boolean hasBTreeFor(List<ILogicalExpression> conjuncts, IOptimizationContext context)
            throws AlgebricksException {
        Dataset dataset = source.getDataset();
        List<Index> indexes = ((MetadataProvider) context.getMetadataProvider())
                .getDatasetIndexes(dataset.getDataverseName(), dataset.getDatasetName());
        for (ILogicalExpression conjunct : conjuncts) {
            for (int side = 0; side < 2 && Expressions.isCallOf(conjunct, BuiltinFunctions.EQ); side++) {
                ILogicalExpression field = Expressions.argument(conjunct, side);
                if (Expressions.isFunctionOf(Expressions.argument(conjunct, 1 - side), Set.of())
                        && indexes.stream()
                                .anyMatch(index -> startsWith(index, field)
                                        && Hints.on(conjunct).allows(index.getIndexName()))) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean startsWith(Index index, ILogicalExpression expression) {
        if (index.isPrimaryIndex()) {
            return expression.equals(new VariableReferenceExpression(
                    source.getPrimaryKeyVariables(scan.getVariables()).get(0)));
        }
        Field field = fieldOf(expression);
        return field != null
                && index.getIndexType() == DatasetConfig.IndexType.BTREE
                && ((Index.ValueIndexDetails) index.getIndexDetails())
                                .getKeyFieldNames()
                                .indexOf(field.path())
                        == 0;
    }

    /** The steps whose scan AsterixDB's own index rule must leave to the search: none, if it has an equality to use. */
    List<ILogicalOperator> toReserve(Pipeline pipeline, boolean insists, IOptimizationContext context)
            throws AlgebricksException {
        return insists || !hasBTreeFor(pipeline.conjuncts(), context) ? pipeline.steps() : List.of();
    }

    private record Field(List<String> path, IAType type) {
        Field child(String name) {
            List<String> childPath = new ArrayList<>(path);
            childPath.add(name);
            IAType declared = recordType() == null ? null : recordType().getFieldType(name);
            return new Field(childPath, declared == null ? BuiltinType.ANY : declared);
        }

        @Nullable
        ARecordType recordType() {
            return TypeComputeUtils.getActualType(type) instanceof ARecordType recordType ? recordType : null;
        }
    }

    private @Nullable Field fieldOf(ILogicalExpression expression) {
        if (expression instanceof VariableReferenceExpression variable) {
            boolean isRecord =
                    variable.getVariableReference().equals(source.getDataRecordVariable(scan.getVariables()));
            return isRecord ? new Field(List.of(), source.getItemType()) : null;
        }
        boolean byName = Expressions.isCallOf(expression, BuiltinFunctions.FIELD_ACCESS_BY_NAME);
        if (!byName && !Expressions.isCallOf(expression, BuiltinFunctions.FIELD_ACCESS_BY_INDEX)) {
            return null;
        }
        Field parent = fieldOf(Expressions.argument(expression, 0));
        if (parent == null) {
            return null;
        }
        ILogicalExpression selector = Expressions.argument(expression, 1);
        if (byName) {
            String name = ConstantExpressionUtil.getStringConstant(selector);
            return name == null ? null : parent.child(name);
        }
        Integer position = ConstantExpressionUtil.getIntConstant(selector);
        ARecordType type = parent.recordType();
        return position == null || type == null ? null : parent.child(type.getFieldNames()[position]);
    }
}
