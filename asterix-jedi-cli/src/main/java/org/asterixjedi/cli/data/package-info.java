/** Puts a file's documents into AsterixDB and queries them there. */
@NullMarked
package org.asterixjedi.cli.data;

import org.jspecify.annotations.NullMarked;
