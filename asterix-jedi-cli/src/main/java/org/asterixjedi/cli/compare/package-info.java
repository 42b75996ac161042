/** Compares the documents of files in this process, on all cores. */
@NullMarked
package org.asterixjedi.cli.compare;

import org.jspecify.annotations.NullMarked;
