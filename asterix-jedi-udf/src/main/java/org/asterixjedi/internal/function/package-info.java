/** The SQL++ functions as AsterixDB built-ins, and the pieces that operators share with them. */
@NullMarked
package org.asterixjedi.internal.function;

import org.jspecify.annotations.NullMarked;
