/** The classes that AsterixDB loads from its configuration, and what they plug into the engine. */
@NullMarked
package org.asterixjedi.index;

import org.jspecify.annotations.NullMarked;
