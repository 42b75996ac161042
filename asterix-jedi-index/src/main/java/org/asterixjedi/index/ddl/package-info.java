/** The statement {@code CREATE INDEX … TYPE JSIM}. */
@NullMarked
package org.asterixjedi.index.ddl;

import org.jspecify.annotations.NullMarked;
