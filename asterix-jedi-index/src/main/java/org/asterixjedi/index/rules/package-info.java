/** The optimizer rules for lookups, joins and top-k. */
@NullMarked
package org.asterixjedi.index.rules;

import org.jspecify.annotations.NullMarked;
