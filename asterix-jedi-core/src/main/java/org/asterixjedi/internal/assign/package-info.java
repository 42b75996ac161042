/** Puts new rows, the <i>arrivals</i>, into the groups of known rows, by a threshold or by a saved model. */
@NullMarked
package org.asterixjedi.internal.assign;

import org.jspecify.annotations.NullMarked;
