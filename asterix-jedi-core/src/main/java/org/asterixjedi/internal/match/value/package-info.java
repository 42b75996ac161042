/** What a value is, such as a number, a date or a placeholder, whatever its spelling. */
@NullMarked
package org.asterixjedi.internal.match.value;

import org.jspecify.annotations.NullMarked;
