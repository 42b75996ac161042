/** {@code jedi_dedup} and {@code jedi_link}. */
@NullMarked
package org.asterixjedi.sqlpp.matching;

import org.jspecify.annotations.NullMarked;
