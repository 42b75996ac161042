/** Runs the core's matcher, or its join, for {@code jedi_dedup} and {@code jedi_link}. */
@NullMarked
package org.asterixjedi.index.runtime.match;

import org.jspecify.annotations.NullMarked;
