/** The benchmark command, and the benchmarks that run SQL++. */
@NullMarked
package org.asterixjedi.bench;

import org.jspecify.annotations.NullMarked;
