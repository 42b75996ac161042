/** What is bound to AsterixDB 0.9.8: the mends of its faults, the start-up checks, and all reflection. */
@NullMarked
package org.asterixjedi.index.engine;

import org.jspecify.annotations.NullMarked;
