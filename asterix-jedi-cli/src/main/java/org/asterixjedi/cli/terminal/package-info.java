/** Standard input, output and error, for a person or for a pipe. */
@NullMarked
package org.asterixjedi.cli.terminal;

import org.jspecify.annotations.NullMarked;
