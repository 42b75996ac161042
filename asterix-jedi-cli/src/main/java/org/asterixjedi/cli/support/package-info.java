/** What the other packages of the command line share. */
@NullMarked
package org.asterixjedi.cli.support;

import org.jspecify.annotations.NullMarked;
