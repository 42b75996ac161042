package org.asterixjedi.index.plan.physical;

import org.apache.hyracks.algebricks.core.algebra.base.ILogicalExpression;
import org.asterixjedi.internal.distance.Threshold;
import org.asterixjedi.internal.tree.TreeOptions;

/** What a probe knows before it has seen a document: the query, and the limit on the distance to it. */
public record ProbeBound(
        ILogicalExpression query, ILogicalExpression limit, Threshold.Kind kind, TreeOptions options) {}
