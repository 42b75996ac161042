/** The commands of bin/jedi. */
@NullMarked
package org.asterixjedi.cli.command;

import org.jspecify.annotations.NullMarked;
