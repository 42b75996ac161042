/** The write side of a JSIM index: the bulk build, and upkeep with every write to its dataset. */
@NullMarked
package org.asterixjedi.index.maintenance;

import org.jspecify.annotations.NullMarked;
