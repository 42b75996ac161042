/**
 * The matcher, which estimates which records are the same thing. {@link org.asterixjedi.internal.match.MatchPartition}
 * lists its steps, and docs/algorithms.md explains them.
 */
@NullMarked
package org.asterixjedi.internal.match;

import org.jspecify.annotations.NullMarked;
