/** The JSON Edit Distance and its bounds. */
@NullMarked
package org.asterixjedi.internal.distance;

import org.jspecify.annotations.NullMarked;
