/** Optimizer rules that prepare the arguments of each call of the functions, whether or not an index serves it. */
@NullMarked
package org.asterixjedi.index.calls;

import org.jspecify.annotations.NullMarked;
