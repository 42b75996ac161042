package org.asterixjedi.index.plan.physical;

import org.apache.asterix.om.base.ADouble;
import org.apache.asterix.om.constants.AsterixConstantValue;
import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.apache.hyracks.algebricks.core.algebra.expressions.ConstantExpression;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.function.JediCall;

/** What a search knows before it has seen a document: the query, the limit around it, and the call that compares them. */
public record ProbeBound(ILogicalExpression query, ILogicalExpression limit, Threshold.Kind kind, JediCall call) {
    /** For the nearest rows, with no limit: NaN rules nothing out. */
    public static ProbeBound around(ILogicalExpression query, JediCall call) {
        return new ProbeBound(
                query,
                new ConstantExpression(new AsterixConstantValue(new ADouble(Double.NaN))),
                new Threshold.Kind(call.scoring().measure(), false),
                call);
    }
}
