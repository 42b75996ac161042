/** What a JSIM index is declared on, and how AsterixDB's catalog stores that. */
@NullMarked
package org.asterixjedi.index.metadata;

import org.jspecify.annotations.NullMarked;
