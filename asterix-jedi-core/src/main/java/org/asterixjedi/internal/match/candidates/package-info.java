/** Finds the pairs that are worth comparing. That is quick, and may miss a near row. */
@NullMarked
package org.asterixjedi.internal.match.candidates;

import org.jspecify.annotations.NullMarked;
