package org.asterixjedi.index.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.commons.lang3.mutable.MutableObject;
import org.apache.hyracks.algebricks.common.exceptions.AlgebricksException;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalOperator;
import org.apache.hyracks.algebricks.core.algebra.base.IOptimizationContext;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.IVariableTypeEnvironment;
import org.apache.hyracks.algebricks.core.algebra.expressions.VariableReferenceExpression;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractBinaryJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AssignOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.RunningAggregateOperator;
import org.apache.hyracks.algebricks.core.algebra.properties.DefaultNodeGroupDomain;
import org.apache.hyracks.algebricks.core.algebra.properties.INodeDomain;
import org.asterixjedi.index.algebra.Definitions;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.plan.physical.IndexedScan;
import org.asterixjedi.index.plan.physical.RightRows;
import org.asterixjedi.index.plan.physical.SearchOperators;
import org.jspecify.annotations.Nullable;

/** The right input of a similarity join, and whether the join can do without it: see {@link RightRows}. */
final class RightSide {
    private final Pipeline pipeline;
    private final DistanceLimit.Probe probe;
    private final IOptimizationContext context;
    private final @Nullable ScannedDataset dataset;
    private final @Nullable IndexedScan index;
    private final List<ILogicalOperator> reserved;

    RightSide(Mutable<ILogicalOperator> input, DistanceLimit.Probe probe, IOptimizationContext context)
            throws AlgebricksException {
        this.pipeline = Pipeline.below(input);
        this.probe = probe;
        this.context = context;
        this.dataset = plainScan(pipeline)
                .filter(scanned -> !scanned.isPinnedByKey(pipeline.conjuncts()))
                .orElse(null);
        this.index = dataset == null || !isOnComputingNodes(dataset, context)
                ? null
                : dataset.indexOn(pipeline.expand(probe.document()), probe.bound(), probe.hint(), context)
                        .orElse(null);
        this.reserved = dataset == null || index == null
                ? List.of()
                : dataset.toReserve(pipeline, probe.hint().insists(), context);
    }

    boolean isIndexed() {
        return index != null;
    }

    List<ILogicalOperator> toReserve() {
        return reserved;
    }

    /** Puts a stand-in in the place of the join's right input, if the rows can be had otherwise. */
    RightRows replaceInput(AbstractBinaryJoinOperator join, boolean nearest, ILogicalOperator root)
            throws AlgebricksException {
        if (dataset == null) {
            return new RightRows.Input();
        }
        Map<LogicalVariable, ILogicalExpression> values = usedValues(Plans.input(join, 1), root);
        boolean alwaysProbed = index != null && !probe.hint().preferred().isEmpty();
        RightRows rows = alwaysProbed || (nearest && index != null)
                ? null
                : sameAsLeft(join.getInputs().get(0), dataset, values);
        if (rows == null && index != null) {
            Set<LogicalVariable> variables = Set.copyOf(index.variables());
            rows = new RightRows.Indexed(
                    index, Rewrite.searchCondition(pipeline.conjuncts(), variables), values, alwaysProbed);
        }
        if (rows == null) {
            return new RightRows.Input();
        }
        IVariableTypeEnvironment types = context.getOutputTypeEnvironment(Plans.input(join, 1));
        Map<LogicalVariable, Object> variables = new LinkedHashMap<>();
        for (LogicalVariable variable : values.keySet()) {
            variables.put(variable, types.getVarType(variable));
        }
        join.getInputs()
                .set(
                        1,
                        new MutableObject<>(SearchOperators.standIn(
                                dataset.scan(), rows instanceof RightRows.Indexed ? index : null, variables, context)));
        return rows;
    }

    /** The variables that something outside the input uses, as expressions over those of the scan. */
    private Map<LogicalVariable, ILogicalExpression> usedValues(ILogicalOperator input, ILogicalOperator root)
            throws AlgebricksException {
        Set<LogicalVariable> used = Plans.usedOutside(input, root);
        Map<LogicalVariable, ILogicalExpression> values = new LinkedHashMap<>();
        for (LogicalVariable variable : Plans.liveVariables(input)) {
            if (used.contains(variable)) {
                values.put(variable, pipeline.expand(new VariableReferenceExpression(variable)));
            }
        }
        return values;
    }

    /** If the left input has the same rows and documents, gives it a twin of each right variable. */
    private @Nullable RightRows sameAsLeft(
            Mutable<ILogicalOperator> leftInput, ScannedDataset right, Map<LogicalVariable, ILogicalExpression> values)
            throws AlgebricksException {
        // A row number changes no row.
        Mutable<ILogicalOperator> place = leftInput.getValue() instanceof RunningAggregateOperator numbering
                ? numbering.getInputs().get(0)
                : leftInput;
        Pipeline left = Pipeline.below(place);
        ScannedDataset scanned = plainScan(left).orElse(null);
        Set<LogicalVariable> live = Plans.liveVariables(place.getValue());
        if (scanned == null
                || !scanned.source().getId().equals(right.source().getId())
                || !live.containsAll(scanned.scan().getVariables())) {
            return null;
        }
        Definitions asLeft = new Definitions();
        for (int i = 0; i < right.scan().getVariables().size(); i++) {
            asLeft.add(
                    right.scan().getVariables().get(i),
                    new VariableReferenceExpression(
                            scanned.scan().getVariables().get(i)));
        }
        List<ILogicalExpression> filter =
                pipeline.conjuncts().stream().map(asLeft::expand).toList();
        if (!filter.containsAll(left.conjuncts())
                || !left.conjuncts().containsAll(filter)
                || !asLeft.expand(pipeline.expand(probe.document()))
                        .equals(left.expand(probe.bound().query()))) {
            return null;
        }
        Map<LogicalVariable, LogicalVariable> twins = new LinkedHashMap<>();
        values.forEach((variable, value) -> {
            ILogicalExpression wanted = asLeft.expand(value);
            LogicalVariable twin = live.stream()
                    .filter(candidate -> left.expand(new VariableReferenceExpression(candidate))
                            .equals(wanted))
                    .findFirst()
                    .orElseGet(() -> {
                        AssignOperator assign = new AssignOperator(context.newVar(), new MutableObject<>(wanted));
                        place.setValue(Plans.above(place.getValue(), assign));
                        return assign.getVariables().get(0);
                    });
            context.addNotToBeInlinedVar(twin);
            twins.put(variable, twin);
        });
        return new RightRows.SameAsLeft(twins);
    }

    /** The rows that an index finds stay on their node, which a low {@code compiler.parallelism} can leave out of the join. */
    private static boolean isOnComputingNodes(ScannedDataset dataset, IOptimizationContext context) {
        return nodes(context.getComputationNodeDomain())
                .containsAll(nodes(dataset.source().getDomain()));
    }

    private static List<String> nodes(INodeDomain domain) {
        return List.of(((DefaultNodeGroupDomain) domain).getNodes());
    }

    private static Optional<ScannedDataset> plainScan(Pipeline pipeline) {
        return ScannedDataset.of(pipeline.base())
                .filter(scanned -> pipeline.sideInputs().isEmpty() && pipeline.isDeterministic());
    }
}
