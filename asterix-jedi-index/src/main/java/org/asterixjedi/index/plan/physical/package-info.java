/** From plan to job: the physical operators of searches and joins. */
@NullMarked
package org.asterixjedi.index.plan.physical;

import org.jspecify.annotations.NullMarked;
