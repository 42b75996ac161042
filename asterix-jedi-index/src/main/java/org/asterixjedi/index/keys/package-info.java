/** The keys that a document has in a JSIM index: the stored format. */
@NullMarked
package org.asterixjedi.index.keys;

import org.jspecify.annotations.NullMarked;
