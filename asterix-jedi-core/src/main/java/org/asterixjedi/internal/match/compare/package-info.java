/** Compares two rows, field by field. It draws no conclusion. */
@NullMarked
package org.asterixjedi.internal.match.compare;

import org.jspecify.annotations.NullMarked;
