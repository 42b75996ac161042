/** Row-at-a-time plumbing for Hyracks operators, and the matching loop that lookups and joins share. */
@NullMarked
package org.asterixjedi.index.rows;

import org.jspecify.annotations.NullMarked;
