/** Reads values in AsterixDB's binary data model (ADM) as trees, and writes edit scripts back. */
@NullMarked
package org.asterixjedi.internal.adm;

import org.jspecify.annotations.NullMarked;
