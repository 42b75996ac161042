/** The paper's algorithms as it gives them, which the tuned path is tested and measured against. */
@NullMarked
package org.asterixjedi.internal.distance.paper;

import org.jspecify.annotations.NullMarked;
