/** The optimizer rules, and their order. */
@NullMarked
package org.asterixjedi.index.plan;

import org.jspecify.annotations.NullMarked;
