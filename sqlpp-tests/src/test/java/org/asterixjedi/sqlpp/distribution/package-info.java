/** The packages on the official AsterixDB distribution, run by the distribution profile. */
@NullMarked
package org.asterixjedi.sqlpp.distribution;

import org.jspecify.annotations.NullMarked;
