/** Lookups, joins and top-k on generated data. */
package org.asterixjedi.sqlpp.search;
