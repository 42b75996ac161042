/** What keeps to a memory budget by moving to temporary files: a sorter, and an array of bytes. */
@NullMarked
package org.asterixjedi.internal.spill;

import org.jspecify.annotations.NullMarked;
