/** JSON Patch (RFC 6902): making one from a cheapest edit script, and applying any. */
@NullMarked
package org.asterixjedi.internal.patch;

import org.jspecify.annotations.NullMarked;
