/** Links two collections in memory by a threshold, with searches that never list all the pairs within it. */
@NullMarked
package org.asterixjedi.internal.link;

import org.jspecify.annotations.NullMarked;
