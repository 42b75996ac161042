/** Tests in a real browser. */
@NullMarked
package org.asterixjedi.cli.browser;

import org.jspecify.annotations.NullMarked;
