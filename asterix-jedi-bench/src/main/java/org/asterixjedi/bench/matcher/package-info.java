/** Fits the matcher's constants to collections with known duplicates, and scores them. */
@NullMarked
package org.asterixjedi.bench.matcher;

import org.jspecify.annotations.NullMarked;
