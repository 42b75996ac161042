/** Makes one document of a group's, and says what that drops. */
@NullMarked
package org.asterixjedi.cli.merge;

import org.jspecify.annotations.NullMarked;
