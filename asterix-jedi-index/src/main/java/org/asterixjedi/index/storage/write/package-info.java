/** Keeping an index in step with each write. */
@NullMarked
package org.asterixjedi.index.storage.write;

import org.jspecify.annotations.NullMarked;
