/**
 * The similarity join, and the nearest rows for each row. It runs as {@link org.asterixjedi.internal.join.JoinPartition}s
 * that send each other messages, be they threads of one process or tasks on a cluster. docs/algorithms.md explains it.
 */
@NullMarked
package org.asterixjedi.internal.join;

import org.jspecify.annotations.NullMarked;
