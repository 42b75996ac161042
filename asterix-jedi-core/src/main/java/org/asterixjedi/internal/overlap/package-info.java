/** Finds the documents that share the most words, for {@code link} and for each partition of a join. */
@NullMarked
package org.asterixjedi.internal.overlap;

import org.jspecify.annotations.NullMarked;
