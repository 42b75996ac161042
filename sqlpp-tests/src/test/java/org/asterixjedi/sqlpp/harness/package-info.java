/** The case file format, its runner, and the cluster that tests share. */
@NullMarked
package org.asterixjedi.sqlpp.harness;

import org.jspecify.annotations.NullMarked;
