package org.asterixjedi.index.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.asterix.om.base.ADouble;
import org.apache.asterix.om.base.AInt64;
import org.apache.asterix.om.base.IAObject;
import org.apache.asterix.om.constants.AsterixConstantValue;
import org.apache.asterix.om.functions.BuiltinFunctions;
import org.apache.asterix.om.utils.ConstantExpressionUtil;
import org.apache.commons.lang3.mutable.Mutable;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.base.LogicalVariable;
import org.apache.hyracks.algebricks.core.algebra.expressions.AbstractFunctionCallExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.ConstantExpression;
import org.apache.hyracks.algebricks.core.algebra.functions.AlgebricksBuiltinFunctions;
import org.apache.hyracks.algebricks.core.algebra.functions.AlgebricksBuiltinFunctions.ComparisonKind;
import org.apache.hyracks.algebricks.core.algebra.functions.FunctionIdentifier;
import org.asterixjedi.index.algebra.Expressions;
import org.asterixjedi.index.plan.physical.ProbeBound;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.function.JediCall;
import org.asterixjedi.internal.function.JediFunction;

/**
 * A bound that holds wherever a condition is true: two documents are within a limit. The condition itself is still
 * evaluated, so the bound may be looser. It is read from:
 *
 * <ul>
 *   <li>{@code jedi_within(a, b, t)}, and a measure that is compared with a limit from its near side, as in {@code
 *       jedi(a, b) < t} and {@code 0.9 <= jedi_similarity(a, b)};
 *   <li>such a comparison of {@code 1 - measure}, or of a measure times or over a size or a positive number;
 *   <li>such a comparison of a rounded measure: {@code round(s, 2) >= 0.9} gives {@code s >= 0.895};
 *   <li>any of these under {@code = true}, and their opposites under NOT.
 * </ul>
 *
 * @param orUnknown whether the condition may also be true if one of the documents is NULL or MISSING
 */
record DistanceLimit(JediCall call, ILogicalExpression limit, Threshold.Kind kind, Hints hints, boolean orUnknown) {
    /** Covers the rounding in arithmetic that is undone. */
    private static final double ROUNDING = 1e-6;

    private static final Set<FunctionIdentifier> ROUNDINGS = Set.of(
            BuiltinFunctions.NUMERIC_ROUND,
            BuiltinFunctions.NUMERIC_ROUND_WITH_ROUND_DIGIT,
            BuiltinFunctions.NUMERIC_ROUND_HALF_TO_EVEN,
            BuiltinFunctions.NUMERIC_ROUND_HALF_TO_EVEN2,
            BuiltinFunctions.NUMERIC_ROUND_HALF_UP2);
    /** With more, the engine's rounding can overflow. */
    private static final int MOST_DIGITS = 9;

    static Optional<DistanceLimit> of(ILogicalExpression condition) {
        return of(condition, true);
    }

    /** The limit of a comparison that has the bare call on this side. */
    static Optional<DistanceLimit> ofComparison(AbstractFunctionCallExpression condition, int callSide) {
        return JediCall.of(Expressions.argument(condition, callSide))
                .flatMap(call -> ofComparison(condition, callSide, true));
    }

    private static Optional<DistanceLimit> of(ILogicalExpression expression, boolean outcome) {
        if (!(expression instanceof AbstractFunctionCallExpression condition)) {
            return Optional.empty();
        }
        if (Expressions.isCallOf(condition, BuiltinFunctions.NOT)) {
            return of(Expressions.argument(condition, 0), !outcome);
        }
        for (int side = 0; side < 2 && Expressions.isCallOf(condition, BuiltinFunctions.EQ); side++) {
            Boolean truth = ConstantExpressionUtil.getBooleanConstant(Expressions.argument(condition, side));
            if (truth != null) {
                return of(Expressions.argument(condition, 1 - side), truth == outcome);
            }
        }
        return JediCall.of(condition)
                .filter(call -> outcome && call.function() == JediFunction.WITHIN)
                .map(call -> new DistanceLimit(
                        call,
                        call.argument(JediFunction.THRESHOLD_POSITION),
                        Threshold.Kind.DISTANCE_AT_MOST,
                        Hints.on(condition),
                        false))
                .or(() -> ofComparison(condition, 0, outcome))
                .or(() -> ofComparison(condition, 1, outcome));
    }

    private static Optional<DistanceLimit> ofComparison(
            AbstractFunctionCallExpression condition, int side, boolean outcome) {
        ComparisonKind kind = AlgebricksBuiltinFunctions.getComparisonType(condition.getFunctionIdentifier());
        if (kind == null || kind == (outcome ? ComparisonKind.NEQ : ComparisonKind.EQ)) {
            return Optional.empty();
        }
        boolean equal = kind == ComparisonKind.EQ || kind == ComparisonKind.NEQ;
        boolean less = (kind == ComparisonKind.LT || kind == ComparisonKind.LE) == (side == 0);
        boolean strict = !equal && (kind == ComparisonKind.LT || kind == ComparisonKind.GT) == outcome;
        ILogicalExpression operand = Expressions.argument(condition, side);
        ILogicalExpression limit = Expressions.argument(condition, 1 - side);
        Function<Boolean, Optional<DistanceLimit>> bounded =
                below -> of(new Inequality(operand, below, strict, limit), condition, false);
        return equal ? bounded.apply(true).or(() -> bounded.apply(false)) : bounded.apply(less == outcome);
    }

    /** An operand that lies below a limit, or else above it. */
    private record Inequality(ILogicalExpression operand, boolean below, boolean strict, ILogicalExpression limit) {
        /** The same of an argument of the operand, whose limit is computed and so may be rounded. */
        Inequality on(
                ILogicalExpression argument,
                boolean argumentBelow,
                FunctionIdentifier inverse,
                ILogicalExpression first,
                ILogicalExpression second) {
            ILogicalExpression exact = Expressions.call(inverse, List.of(asDouble(first), second));
            return new Inequality(
                    argument,
                    argumentBelow,
                    false,
                    Expressions.call(
                            BuiltinFunctions.NUMERIC_ADD,
                            List.of(exact, number(argumentBelow ? ROUNDING : -ROUNDING))));
        }
    }

    private static Optional<DistanceLimit> of(Inequality known, ILogicalExpression condition, boolean orUnknown) {
        ILogicalExpression operand = known.operand();
        Optional<JediCall> call = JediCall.of(operand);
        if (call.isPresent()) {
            return call.get()
                    .function()
                    .measure()
                    .filter(measure -> measure.lowerIsCloser() == known.below())
                    .map(measure -> new DistanceLimit(
                            call.get(),
                            known.limit(),
                            new Threshold.Kind(measure, known.strict()),
                            Hints.on(condition, operand),
                            orUnknown));
        }
        Optional<ILogicalExpression> beside = fieldBesideStar(operand);
        if (beside.isPresent()) {
            return of(new Inequality(beside.get(), known.below(), known.strict(), known.limit()), condition, true);
        }
        return undoRounding(known).or(() -> undoArithmetic(known)).flatMap(inner -> of(inner, condition, orUnknown));
    }

    /** Rounding moves a number by at most half a unit of the last digit that it keeps. */
    private static Optional<Inequality> undoRounding(Inequality known) {
        if (!(known.operand() instanceof AbstractFunctionCallExpression call)
                || !ROUNDINGS.contains(call.getFunctionIdentifier())) {
            return Optional.empty();
        }
        Long digits = call.getArguments().size() == 1
                ? Long.valueOf(0)
                : ConstantExpressionUtil.getLongConstant(Expressions.argument(call, 1));
        if (digits == null || digits < 0 || digits > MOST_DIGITS) {
            return Optional.empty();
        }
        double half = 0.5 / Math.pow(10, digits);
        return Optional.of(known.on(
                Expressions.argument(call, 0),
                known.below(),
                BuiltinFunctions.NUMERIC_ADD,
                known.limit(),
                number(known.below() ? half : -half)));
    }

    private static Optional<Inequality> undoArithmetic(Inequality known) {
        if (!(known.operand() instanceof AbstractFunctionCallExpression call)
                || call.getArguments().size() != 2) {
            return Optional.empty();
        }
        ILogicalExpression first = Expressions.argument(call, 0);
        ILogicalExpression second = Expressions.argument(call, 1);
        if (Expressions.isCallOf(call, BuiltinFunctions.NUMERIC_SUBTRACT) && isPositive(first)) {
            return Optional.of(
                    known.on(second, !known.below(), BuiltinFunctions.NUMERIC_SUBTRACT, first, known.limit()));
        }
        if (Expressions.isCallOf(call, BuiltinFunctions.NUMERIC_DIVIDE) && isPositive(second)) {
            return Optional.of(
                    known.on(first, known.below(), BuiltinFunctions.NUMERIC_MULTIPLY, known.limit(), second));
        }
        if (Expressions.isCallOf(call, BuiltinFunctions.NUMERIC_MULTIPLY)
                && (isPositive(first) || isPositive(second))) {
            boolean factorFirst = isPositive(first);
            return Optional.of(known.on(
                    factorFirst ? second : first,
                    known.below(),
                    BuiltinFunctions.NUMERIC_DIVIDE,
                    known.limit(),
                    factorFirst ? first : second));
        }
        return Optional.empty();
    }

    /**
     * The expression behind {@code x.d}, where x is {@code SELECT b.*, jedi(…) AS d}. If that is MISSING, a field d of
     * b takes its place.
     */
    private static Optional<ILogicalExpression> fieldBesideStar(ILogicalExpression access) {
        if (!Expressions.isCallOf(access, BuiltinFunctions.FIELD_ACCESS_BY_NAME)
                || !Expressions.isCallOf(Expressions.argument(access, 0), BuiltinFunctions.RECORD_CONCAT_STRICT)) {
            return Optional.empty();
        }
        List<Mutable<ILogicalExpression>> parts =
                ((AbstractFunctionCallExpression) Expressions.argument(access, 0)).getArguments();
        ILogicalExpression last = parts.get(parts.size() - 1).getValue();
        if (Expressions.isCallOf(last, BuiltinFunctions.OPEN_RECORD_CONSTRUCTOR)
                || Expressions.isCallOf(last, BuiltinFunctions.CLOSED_RECORD_CONSTRUCTOR)) {
            for (int name = 0;
                    name
                            < ((AbstractFunctionCallExpression) last)
                                    .getArguments()
                                    .size();
                    name += 2) {
                if (Expressions.argument(last, name).equals(Expressions.argument(access, 1))) {
                    return Optional.of(Expressions.argument(last, name + 1));
                }
            }
        }
        return Optional.empty();
    }

    /** A size, or a number of a magnitude at which {@link #ROUNDING} covers the error. Floats round too coarsely. */
    private static boolean isPositive(ILogicalExpression expression) {
        IAObject constant = ConstantExpressionUtil.getConstantIaObject(expression, null);
        double value = constant instanceof AInt64 whole
                ? whole.getLongValue()
                : constant instanceof ADouble real ? real.getDoubleValue() : 0;
        return (value >= 1e-3 && value <= 1e7)
                || JediCall.of(expression)
                        .filter(call -> call.function() == JediFunction.SIZE)
                        .isPresent();
    }

    private static ILogicalExpression asDouble(ILogicalExpression number) {
        return Expressions.call(BuiltinFunctions.NUMERIC_MULTIPLY, List.of(number, number(1)));
    }

    private static ILogicalExpression number(double value) {
        return new ConstantExpression(new AsterixConstantValue(new ADouble(value)));
    }

    /** Every way to read this as a search for a document, by a probe that knows only these variables. */
    List<Probe> probes(Set<LogicalVariable> probeVariables) {
        List<Probe> probes = new ArrayList<>();
        for (int side = 0; side < 2; side++) {
            ILogicalExpression query = call.argument(1 - side);
            if (Expressions.isFunctionOf(query, probeVariables) && Expressions.isFunctionOf(limit, probeVariables)) {
                probes.add(new Probe(call.argument(side), new ProbeBound(query, limit, kind, call), hints, orUnknown));
            }
        }
        return probes;
    }

    static List<Probe> probes(List<ILogicalExpression> conjuncts, Set<LogicalVariable> probeVariables) {
        return conjuncts.stream()
                .flatMap(conjunct -> of(conjunct).stream())
                .flatMap(limit -> limit.probes(probeVariables).stream())
                .toList();
    }

    record Probe(ILogicalExpression document, ProbeBound bound, Hints hint, boolean orUnknown) {}
}
