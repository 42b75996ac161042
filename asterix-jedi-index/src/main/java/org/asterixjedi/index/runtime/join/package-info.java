/** The operator that joins without a stored index. */
@NullMarked
package org.asterixjedi.index.runtime.join;

import org.jspecify.annotations.NullMarked;
