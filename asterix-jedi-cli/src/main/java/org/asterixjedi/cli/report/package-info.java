/** The HTML page of {@code --report}. */
@NullMarked
package org.asterixjedi.cli.report;

import org.jspecify.annotations.NullMarked;
