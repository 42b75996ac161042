/** The matcher's steps on a partition, and every byte layout. {@code MatchPartition} lists them. */
@NullMarked
package org.asterixjedi.internal.match.run;

import org.jspecify.annotations.NullMarked;
