/** Folded text and the digits of numbers. Indexes store what comes of both, so they are the same on every JDK. */
@NullMarked
package org.asterixjedi.internal.text;

import org.jspecify.annotations.NullMarked;
