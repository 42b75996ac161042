/** The JSON Edit Distance for Java programs. This package is the whole public Java API. */
@NullMarked
package org.asterixjedi;

import org.jspecify.annotations.NullMarked;
