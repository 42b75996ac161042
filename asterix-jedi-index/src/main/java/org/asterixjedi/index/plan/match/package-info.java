/** From a call of {@code jedi_dedup} or {@code jedi_link} to its operators. */
@NullMarked
package org.asterixjedi.index.plan.match;

import org.jspecify.annotations.NullMarked;
