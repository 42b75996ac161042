/** Results to JSON Lines, tables and workbooks. */
@NullMarked
package org.asterixjedi.cli.output;

import org.jspecify.annotations.NullMarked;
