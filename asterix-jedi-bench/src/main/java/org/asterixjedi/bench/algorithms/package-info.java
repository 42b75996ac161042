/** Benchmarks of the distance algorithms alone, without AsterixDB. */
@NullMarked
package org.asterixjedi.bench.algorithms;

import org.jspecify.annotations.NullMarked;
