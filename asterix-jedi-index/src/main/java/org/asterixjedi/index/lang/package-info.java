/** The statement {@code CREATE INDEX ... TYPE JSIM}: its parser and its execution. */
@NullMarked
package org.asterixjedi.index.lang;

import org.jspecify.annotations.NullMarked;
