/** The operators that search a dataset through its JSIM index. */
@NullMarked
package org.asterixjedi.index.search;

import org.jspecify.annotations.NullMarked;
