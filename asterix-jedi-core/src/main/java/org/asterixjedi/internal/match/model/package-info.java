/** From what a comparison has found to a probability, with its reasons. */
@NullMarked
package org.asterixjedi.internal.match.model;

import org.jspecify.annotations.NullMarked;
