/** The expected lookups and joins on real collections, run by the yardsticks profile. */
@NullMarked
package org.asterixjedi.sqlpp.yardsticks;

import org.jspecify.annotations.NullMarked;
