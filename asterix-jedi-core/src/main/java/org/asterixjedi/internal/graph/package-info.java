/** From scored pairs of rows to a result: groups, or a pairing. */
@NullMarked
package org.asterixjedi.internal.graph;

import org.jspecify.annotations.NullMarked;
