/** The SQL++ functions as a Java UDF library, for clusters without the extension. */
@NullMarked
package org.asterixjedi.internal.udf;

import org.jspecify.annotations.NullMarked;
