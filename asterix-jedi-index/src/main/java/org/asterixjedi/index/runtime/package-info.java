/** What the operators that search and join share. */
@NullMarked
package org.asterixjedi.index.runtime;

import org.jspecify.annotations.NullMarked;
