/** From scored pairs of rows to groups and links, by any measure. */
@NullMarked
package org.asterixjedi.internal.resolve;

import org.jspecify.annotations.NullMarked;
