package org.asterixjedi.cli.output;

import java.io.OutputStream;

/**
 * Where results go.
 *
 * @param isScreen whether a person watches, so that no control character may be written
 * @param rawCells whether a cell that looks like a formula is left as it is
 */
record Target(OutputStream stream, boolean isFile, boolean isScreen, boolean rawCells) {}
