/** An index's LSM trees, and the entries that a record has in them. */
@NullMarked
package org.asterixjedi.index.storage;

import org.jspecify.annotations.NullMarked;
