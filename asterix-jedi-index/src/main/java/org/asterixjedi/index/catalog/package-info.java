/** What AsterixDB's catalog stores about an index. */
@NullMarked
package org.asterixjedi.index.catalog;

import org.jspecify.annotations.NullMarked;
