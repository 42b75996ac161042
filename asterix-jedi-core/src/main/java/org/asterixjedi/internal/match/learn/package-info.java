/** Makes a model from a sample of the rows, and from answers. */
@NullMarked
package org.asterixjedi.internal.match.learn;

import org.jspecify.annotations.NullMarked;
