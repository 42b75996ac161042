package org.asterixjedi.cli.input;

/**
 * How a text is split into cells. Any of the characters may be {@link TableOptions#NO_CHARACTER}.
 *
 * @param padded whether a space follows each separator, so that spaces around a cell are no part of it
 */
record Dialect(char separator, char quote, char escape, boolean padded) {}
