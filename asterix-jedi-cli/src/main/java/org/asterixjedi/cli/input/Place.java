package org.asterixjedi.cli.input;

/**
 * Where a record starts.
 *
 * @param column from 1, or 0 if other text stands before the record on its line
 */
record Place(long line, int column) {}
