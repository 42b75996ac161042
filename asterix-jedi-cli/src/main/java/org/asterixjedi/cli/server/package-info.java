/** A whole AsterixDB cluster, with the extension, inside this JVM. */
@NullMarked
package org.asterixjedi.cli.server;

import org.jspecify.annotations.NullMarked;
