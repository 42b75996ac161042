/** Tests of the functions, as built-ins and as a UDF library. */
@NullMarked
package org.asterixjedi.sqlpp.functions;

import org.jspecify.annotations.NullMarked;
