/** The similarity join over inputs that have no index. */
@NullMarked
package org.asterixjedi.index.join;

import org.jspecify.annotations.NullMarked;
