/** Sorts JSIM entries within a memory budget, for an index build, a check or a join. */
@NullMarked
package org.asterixjedi.index.sort;

import org.jspecify.annotations.NullMarked;
