/** The operators that search a stored index. */
@NullMarked
package org.asterixjedi.index.runtime.search;

import org.jspecify.annotations.NullMarked;
