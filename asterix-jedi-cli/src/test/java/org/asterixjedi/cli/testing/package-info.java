/** Runs commands for the tests, in this JVM or as processes. */
@NullMarked
package org.asterixjedi.cli.testing;

import org.jspecify.annotations.NullMarked;
