/** Edit scripts, made from edit mappings. */
@NullMarked
package org.asterixjedi.internal.diff;

import org.jspecify.annotations.NullMarked;
