/** The entry point of the command line. */
@NullMarked
package org.asterixjedi.cli;

import org.jspecify.annotations.NullMarked;
