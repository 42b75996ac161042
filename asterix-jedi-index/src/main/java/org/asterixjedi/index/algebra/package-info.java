/** Questions about AsterixDB's logical plans and expressions, for every rule to ask. */
@NullMarked
package org.asterixjedi.index.algebra;

import org.jspecify.annotations.NullMarked;
