/** The JSIM index, wherever its entries are kept: a document's keys, and the probe for candidates. */
@NullMarked
package org.asterixjedi.internal.jsim;

import org.jspecify.annotations.NullMarked;
