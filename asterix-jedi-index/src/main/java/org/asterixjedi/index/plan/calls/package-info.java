/** The rules that prepare calls of the functions. */
@NullMarked
package org.asterixjedi.index.plan.calls;

import org.jspecify.annotations.NullMarked;
