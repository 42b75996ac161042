/** What lookups, top-k and joins need of a measure, and the search for the nearest documents. */
@NullMarked
package org.asterixjedi.internal.search;

import org.jspecify.annotations.NullMarked;
