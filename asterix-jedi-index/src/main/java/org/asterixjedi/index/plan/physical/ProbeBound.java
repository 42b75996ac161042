package org.asterixjedi.index.plan.physical;

import org.apache.asterix.om.base.ADouble;
import org.apache.asterix.om.base.AInt32;
import org.apache.asterix.om.base.AInt64;
import org.apache.asterix.om.base.IAObject;
import org.apache.asterix.om.constants.AsterixConstantValue;
import org.apache.asterix.om.utils.ConstantExpressionUtil;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.ConstantExpression;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.function.JediCall;

/** What a search knows before it has seen a document: the query, the limit around it, and the call that compares them. */
public record ProbeBound(ILogicalExpression query, ILogicalExpression limit, Threshold.Kind kind, JediCall call) {
    /** Its limit is NaN unless it is a constant. */
    public Threshold threshold() {
        IAObject value = ConstantExpressionUtil.getConstantIaObject(limit, null);
        return kind.at(
                value instanceof AInt64 whole
                        ? (double) whole.getLongValue()
                        : value instanceof AInt32 small
                                ? small.getIntegerValue()
                                : value instanceof ADouble real ? real.getDoubleValue() : Double.NaN);
    }

    /** For the nearest rows, with no limit: NaN rules nothing out. */
    public static ProbeBound around(ILogicalExpression query, JediCall call) {
        return new ProbeBound(
                query,
                new ConstantExpression(new AsterixConstantValue(new ADouble(Double.NaN))),
                new Threshold.Kind(call.scoring().measure(), false),
                call);
    }
}
