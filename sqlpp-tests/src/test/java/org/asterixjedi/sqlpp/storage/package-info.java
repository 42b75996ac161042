/** The write side of a JSIM index, where a case file cannot show it. */
@NullMarked
package org.asterixjedi.sqlpp.storage;

import org.jspecify.annotations.NullMarked;
