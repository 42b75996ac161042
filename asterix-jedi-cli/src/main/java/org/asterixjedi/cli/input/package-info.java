/** Reads users' files, in whatever form they were saved. */
@NullMarked
package org.asterixjedi.cli.input;

import org.jspecify.annotations.NullMarked;
