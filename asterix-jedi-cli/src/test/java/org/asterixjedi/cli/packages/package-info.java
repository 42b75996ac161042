/** Tests of what users download, clone and read. */
@NullMarked
package org.asterixjedi.cli.packages;

import org.jspecify.annotations.NullMarked;
