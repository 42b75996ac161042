package org.asterixjedi.index.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.functions.AlgebricksBuiltinFunctions;
import org.apache.hyracks.algebricks.core.algebra.functions.AlgebricksBuiltinFunctions.ComparisonKind;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.plan.physical.ProbeBound;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.function.JediCall;
import org.asterixjedi.internal.function.JediFunction;

/**
 * A condition that is true only for two documents within some distance: {@code jedi_within(a, b, t)}, {@code jedi(a,
 * b)} with {@code <=}, {@code <} or {@code =}, and {@code jedi_similarity(a, b)} with {@code >=}, {@code >} or {@code
 * =}, each comparison either way round.
 */
record DistanceLimit(
        AbstractFunctionCallExpression condition, JediCall call, ILogicalExpression limit, Threshold.Kind kind) {
    static Optional<DistanceLimit> of(ILogicalExpression expression) {
        if (!(expression instanceof AbstractFunctionCallExpression condition)) {
            return Optional.empty();
        }
        Optional<JediCall> within = JediCall.of(condition).filter(call -> call.function() == JediFunction.WITHIN);
        if (within.isPresent()) {
            ILogicalExpression tau = within.get().argument(JediFunction.THRESHOLD_POSITION);
            return Optional.of(new DistanceLimit(condition, within.get(), tau, Threshold.Kind.DISTANCE_AT_MOST));
        }
        return ofComparison(condition, 0).or(() -> ofComparison(condition, 1));
    }

    static Optional<DistanceLimit> ofComparison(AbstractFunctionCallExpression condition, int callSide) {
        ComparisonKind comparison = AlgebricksBuiltinFunctions.getComparisonType(condition.getFunctionIdentifier());
        if (comparison == null) {
            return Optional.empty();
        }
        ILogicalExpression limit = Expressions.argument(condition, 1 - callSide);
        return JediCall.of(Expressions.argument(condition, callSide))
                .flatMap(call -> kindOf(call.function(), comparison, callSide == 0)
                        .map(kind -> new DistanceLimit(condition, call, limit, kind)));
    }

    private static Optional<Threshold.Kind> kindOf(
            JediFunction function, ComparisonKind comparison, boolean callFirst) {
        boolean less = comparison == ComparisonKind.LT || comparison == ComparisonKind.LE;
        boolean strict = comparison == ComparisonKind.LT || comparison == ComparisonKind.GT;
        boolean equal = comparison == ComparisonKind.EQ;
        if (comparison == ComparisonKind.NEQ) {
            return Optional.empty();
        }
        return function.measure()
                .filter(measure -> equal || measure.lowerIsCloser() == (less == callFirst))
                .map(measure -> new Threshold.Kind(measure, strict));
    }

    /** Every way to read a conjunct as a search for a document, by a probe that knows only these variables. */
    static List<Probe> probes(List<ILogicalExpression> conjuncts, Set<LogicalVariable> probeVariables) {
        return conjuncts.stream()
                .flatMap(conjunct -> of(conjunct).stream())
                .flatMap(limit -> limit.probes(probeVariables).stream())
                .toList();
    }

    private List<Probe> probes(Set<LogicalVariable> probeVariables) {
        List<Probe> probes = new ArrayList<>();
        for (int side = 0; side < 2; side++) {
            ILogicalExpression query = call.argument(1 - side);
            if (Expressions.isFunctionOf(query, probeVariables) && Expressions.isFunctionOf(limit, probeVariables)) {
                probes.add(new Probe(
                        call.argument(side),
                        new ProbeBound(query, limit, kind, call.options()),
                        Hints.on(condition, call.expression())));
            }
        }
        return probes;
    }

    record Probe(ILogicalExpression document, ProbeBound bound, Hints hint) {}
}
