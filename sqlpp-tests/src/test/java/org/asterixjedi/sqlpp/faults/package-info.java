/** A JSIM index through crashes of a server in a process of its own. */
@NullMarked
package org.asterixjedi.sqlpp.faults;

import org.jspecify.annotations.NullMarked;
