/**
 * Finds the documents that share the most words, with no partition holding them all.
 *
 * <p>Each word has a <i>list</i> of the documents that have it, on the partition that its hash falls to. An entry of a
 * list carries its document's {@linkplain org.asterixjedi.internal.overlap.HeavyWords heaviest words}, so that partition
 * can {@linkplain org.asterixjedi.internal.overlap.Neighbours score two entries} with neither document at hand.
 * That is quick, and may miss a near document. {@link org.asterixjedi.internal.overlap.WordIndex} misses none: it has
 * whole vectors, and serves {@code link} and each partition of a join.
 */
@NullMarked
package org.asterixjedi.internal.overlap;

import org.jspecify.annotations.NullMarked;
