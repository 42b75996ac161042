/** Lets queries written with the UDF library use the built-ins, and so the index. */
@NullMarked
package org.asterixjedi.index.library;

import org.jspecify.annotations.NullMarked;
