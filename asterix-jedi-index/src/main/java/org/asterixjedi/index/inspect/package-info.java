/** The functions for a FROM clause that list and check JSIM indexes. */
@NullMarked
package org.asterixjedi.index.inspect;

import org.jspecify.annotations.NullMarked;
