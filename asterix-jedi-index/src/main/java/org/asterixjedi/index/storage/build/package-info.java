/** Building an index over the records that a dataset has. */
@NullMarked
package org.asterixjedi.index.storage.build;

import org.jspecify.annotations.NullMarked;
