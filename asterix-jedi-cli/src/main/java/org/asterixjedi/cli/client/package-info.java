/** A client of AsterixDB's HTTP query service. */
@NullMarked
package org.asterixjedi.cli.client;

import org.jspecify.annotations.NullMarked;
