/** What the tests of several modules share. */
@NullMarked
package org.asterixjedi.testing;

import org.jspecify.annotations.NullMarked;
