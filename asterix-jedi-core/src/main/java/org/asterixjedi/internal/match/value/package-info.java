/** What a value is, such as a date or a phone number, and how near two are. */
@NullMarked
package org.asterixjedi.internal.match.value;

import org.jspecify.annotations.NullMarked;
