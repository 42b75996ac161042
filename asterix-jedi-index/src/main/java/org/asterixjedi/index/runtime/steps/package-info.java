/** Runs a chain of the core's steps as Hyracks operators. */
@NullMarked
package org.asterixjedi.index.runtime.steps;

import org.jspecify.annotations.NullMarked;
