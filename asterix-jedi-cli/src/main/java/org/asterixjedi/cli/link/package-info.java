/** Matches the rows of one collection with those of another. */
@NullMarked
package org.asterixjedi.cli.link;

import org.jspecify.annotations.NullMarked;
