/** Tests through SQL++ on a real cluster. */
@NullMarked
package org.asterixjedi.sqlpp;

import org.jspecify.annotations.NullMarked;
