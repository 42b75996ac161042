/**
 * Work that is divided among partitions, as a chain of steps. A step on one partition sends messages to the next step on
 * any, be the partitions threads of one process or tasks on a cluster.
 */
@NullMarked
package org.asterixjedi.internal.steps;

import org.jspecify.annotations.NullMarked;
