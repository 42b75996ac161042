/** Puts the documents of files into AsterixDB. */
@NullMarked
package org.asterixjedi.cli.data;

import org.jspecify.annotations.NullMarked;
