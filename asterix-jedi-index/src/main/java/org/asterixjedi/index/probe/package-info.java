/** Finds the candidates for a query in sorted JSIM keys, wherever they are stored. */
@NullMarked
package org.asterixjedi.index.probe;

import org.jspecify.annotations.NullMarked;
