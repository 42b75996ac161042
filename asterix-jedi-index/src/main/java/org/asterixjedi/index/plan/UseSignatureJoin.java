package org.asterixjedi.index.plan;

import java.util.ArrayList;
import java.util.Comparator;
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
import org.apache.hyracks.algebricks.core.algebra.expressions.ConstantExpression;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.AbstractBinaryJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.GroupByOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.InnerJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.LeftOuterJoinOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.LimitOperator;
import org.apache.hyracks.algebricks.core.algebra.operators.logical.NestedTupleSourceOperator;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.algebra.JoinKeys;
import org.asterixjedi.index.algebra.Plans;
import org.asterixjedi.index.engine.SubqueryWorkaround;
import org.asterixjedi.index.plan.physical.NearestWanted;
import org.asterixjedi.index.plan.physical.ProbeBound;
import org.asterixjedi.index.plan.physical.RightRows;
import org.asterixjedi.index.plan.physical.SignatureJoinPOperator;
import org.asterixjedi.internal.function.TreeArgument;
import org.jspecify.annotations.Nullable;

/**
 * Makes a join on a {@link DistanceLimit} a {@link SignatureJoinPOperator}, and likewise the join under a subquery with
 * a {@link NearestOrder}. The query and the limit must follow from the left row alone.
 *
 * <pre>
 * FROM A a, B b WHERE jedi_within(a.doc, b.doc, 2)                          JSIM_JOIN
 * FROM A a LEFT JOIN B b ON jedi_overlap(a.doc, b.doc) &gt;= a.least           JSIM_JOIN
 * FROM A a WHERE [NOT] EXISTS (… FROM B b WHERE jedi(a.doc, b.doc) &lt; 3)     JSIM_JOIN
 * FROM A a, (… FROM B b [WHERE …] ORDER BY jedi(a.doc, b.doc), … LIMIT 5)   JSIM_NEAREST_JOIN
 * </pre>
 *
 * The logical join stays where it is, with that physical operator, and {@link RightSide} may replace its right input.
 */
final class UseSignatureJoin {
    /** Each left row keeps this many distances. */
    private static final int MAX_NEAREST_ROWS = 1_000;

    private final Mutable<ILogicalOperator> root;
    private final IOptimizationContext context;

    UseSignatureJoin(Mutable<ILogicalOperator> root, IOptimizationContext context) {
        this.root = root;
        this.context = context;
    }

    /** One way round for an inner join, with all that stands above it. */
    private record Orientation(Pipeline pipeline, DistanceLimit.Probe probe, RightSide right) {}

    /**
     * Puts an indexed side on the right. With an index on both or neither, the one with more conditions of its own goes
     * left, as it has fewer rows.
     */
    Optional<Rewrite> inInnerJoin(Mutable<ILogicalOperator> top, Pipeline above) throws AlgebricksException {
        List<Mutable<ILogicalOperator>> inputs = above.base().getInputs();
        int preferred = Pipeline.below(inputs.get(0)).conjuncts().size()
                        < Pipeline.below(inputs.get(1)).conjuncts().size()
                ? 0
                : 1;
        List<Orientation> ways = new ArrayList<>();
        for (int right : List.of(preferred, 1 - preferred)) {
            Pipeline pipeline = Pipeline.at(inputs.get(right)).joinedWith(inputs.get(1 - right), above);
            for (DistanceLimit.Probe probe : probes(pipeline.conjuncts(), pipeline.sideVariables(), pipeline.base())) {
                ways.add(new Orientation(pipeline, probe, rightSide(pipeline.baseReference(), probe)));
            }
        }
        return ways.stream()
                .min(Comparator.comparing(way -> !way.right().isIndexed()))
                .map(way -> new Rewrite(way.right().toReserve(), () -> {
                    Pipeline pipeline = way.pipeline();
                    InnerJoinOperator join = new InnerJoinOperator(
                            new MutableObject<>(ConstantExpression.TRUE),
                            new MutableObject<>(pipeline.sideRows()),
                            pipeline.baseReference());
                    join.setSourceLocation(above.base().getSourceLocation());
                    Set<LogicalVariable> variables = Plans.liveVariables(join);
                    ILogicalExpression condition = Rewrite.searchCondition(pipeline.conjuncts(), variables);
                    top.setValue(pipeline.replayOn(join, variables));
                    install(join, way.probe(), condition, null, way.right());
                }));
    }

    Optional<Rewrite> inOuterJoin(LeftOuterJoinOperator join) throws AlgebricksException {
        List<ILogicalExpression> conjuncts =
                Expressions.conjuncts(join.getCondition().getValue());
        if (!join.getCondition().getValue().isFunctional()) {
            return Optional.empty();
        }
        for (ILogicalOperator above : Plans.operators(root.getValue())) {
            if (above instanceof GroupByOperator group && Plans.input(group, 0).equals(join)) {
                Optional<Rewrite> nearest = inSubquery(group, true);
                if (nearest.isPresent()) {
                    return nearest;
                }
            }
        }
        Map<RightSide, DistanceLimit.Probe> ways = new LinkedHashMap<>();
        for (DistanceLimit.Probe probe :
                probes(conjuncts, Plans.liveVariables(Plans.input(join, 0)), Plans.input(join, 1))) {
            ways.put(rightSide(join.getInputs().get(1), probe), probe);
        }
        ILogicalExpression condition = Rewrite.searchCondition(conjuncts, Plans.liveVariables(join));
        return ways.entrySet().stream()
                .min(Comparator.comparing(way -> !way.getKey().isIndexed()))
                .map(way -> new Rewrite(
                        way.getKey().toReserve(), () -> install(join, way.getValue(), condition, null, way.getKey())));
    }

    /**
     * For what {@link SubqueryWorkaround} makes of a subquery. The join then gives each numbered row only the rows that the
     * limit could keep. The sort and the limit stay.
     *
     * <pre>
     * group by number { … ← limit ← order(jedi(left, right)) ← steps } ← left outer join ← numbered rows, right rows
     * </pre>
     */
    Optional<Rewrite> inSubquery(GroupByOperator group) throws AlgebricksException {
        return inSubquery(group, false);
    }

    /** With {@code onlyWithLimit}, the subquery must also have a threshold on the measure that it sorts by. */
    private Optional<Rewrite> inSubquery(GroupByOperator group, boolean onlyWithLimit) throws AlgebricksException {
        if (!(Plans.input(group, 0) instanceof LeftOuterJoinOperator join)
                || join.getPhysicalOperator() != null
                || !Plans.groupsByRowNumber(group, Plans.input(join, 0))) {
            return Optional.empty();
        }
        NearestOrder order = lowestLimit(group)
                .flatMap(limit -> NearestOrder.below(limit, MAX_NEAREST_ROWS))
                .orElse(null);
        if (order == null
                || !(order.pipeline().base() instanceof NestedTupleSourceOperator)
                || order.hints().skipsAll()
                || (!JoinKeys.of(join).isEmpty() && !order.hints().insists())) {
            return Optional.empty();
        }
        List<ILogicalExpression> conjuncts = order.pipeline().conjuncts();
        conjuncts.addAll(Expressions.conjuncts(join.getCondition().getValue()));
        Set<LogicalVariable> variables = Plans.liveVariables(join);
        Set<LogicalVariable> left = Plans.liveVariables(Plans.input(join, 0));
        for (int side = 0; side < 2 && NearestOrder.canFilterBy(conjuncts, variables); side++) {
            DistanceLimit.Probe unlimited = new DistanceLimit.Probe(
                    order.call().argument(side),
                    ProbeBound.around(order.call().argument(1 - side), order.call()),
                    order.hints(),
                    false);
            Optional<DistanceLimit.Probe> limited = probes(conjuncts, left, Plans.input(join, 1)).stream()
                    .filter(probe -> compareAlike(probe, unlimited))
                    .findFirst();
            if (Expressions.isFunctionOf(unlimited.bound().query(), left)
                    && joins(unlimited, Plans.input(join, 1))
                    && (limited.isPresent() || !onlyWithLimit)) {
                DistanceLimit.Probe probe = limited.orElse(unlimited);
                RightSide right = rightSide(join.getInputs().get(1), probe);
                NearestWanted wanted = order.wantedOf(Plans.liveVariables(Plans.input(join, 1)));
                return Optional.of(new Rewrite(
                        right.toReserve(),
                        () -> install(join, probe, Rewrite.searchCondition(conjuncts, variables), wanted, right)));
            }
        }
        return Optional.empty();
    }

    private static boolean compareAlike(DistanceLimit.Probe one, DistanceLimit.Probe other) {
        return one.document().equals(other.document())
                && one.bound().query().equals(other.bound().query())
                && one.bound().call().scoring().equals(other.bound().call().scoring())
                && one.bound().call().options().equals(other.bound().call().options());
    }

    private static Optional<LimitOperator> lowestLimit(GroupByOperator group) {
        List<Mutable<ILogicalOperator>> roots = group.allRootsInReverseOrder();
        LimitOperator lowest = null;
        for (ILogicalOperator step = roots.size() == 1 ? roots.get(0).getValue() : null;
                step != null && step.getInputs().size() == 1;
                step = Plans.input(step, 0)) {
            lowest = step instanceof LimitOperator limit ? limit : lowest;
        }
        return Optional.ofNullable(lowest);
    }

    private static List<DistanceLimit.Probe> probes(
            List<ILogicalExpression> conjuncts, Set<LogicalVariable> leftVariables, ILogicalOperator right)
            throws AlgebricksException {
        List<DistanceLimit.Probe> probes = new ArrayList<>();
        for (DistanceLimit.Probe probe : DistanceLimit.probes(conjuncts, leftVariables)) {
            if (!probe.hint().skipsAll() && !probe.orUnknown() && joins(probe, right)) {
                probes.add(probe);
            }
        }
        return probes;
    }

    private static boolean joins(DistanceLimit.Probe probe, ILogicalOperator right) throws AlgebricksException {
        return !TreeArgument.isConstant(probe.document())
                && !(TreeArgument.isConstant(probe.bound().query())
                        && TreeArgument.isConstant(probe.bound().limit()))
                && Expressions.isFunctionOf(probe.document(), Plans.liveVariables(right));
    }

    private RightSide rightSide(Mutable<ILogicalOperator> input, DistanceLimit.Probe probe) throws AlgebricksException {
        return new RightSide(input, probe, context);
    }

    private void install(
            AbstractBinaryJoinOperator join,
            DistanceLimit.Probe probe,
            ILogicalExpression condition,
            @Nullable NearestWanted nearest,
            RightSide right)
            throws AlgebricksException {
        // So that the right side sees which of its variables are used.
        SignatureJoinPOperator.install(
                join, probe.bound(), probe.document(), condition, nearest, new RightRows.Input());
        SignatureJoinPOperator.install(
                join,
                probe.bound(),
                probe.document(),
                condition,
                nearest,
                right.replaceInput(join, nearest != null, root.getValue()));
    }
}
