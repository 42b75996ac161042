/** JSON trees (section 2.1 of the paper) in flat, reusable arrays. */
@NullMarked
package org.asterixjedi.internal.tree;

import org.jspecify.annotations.NullMarked;
