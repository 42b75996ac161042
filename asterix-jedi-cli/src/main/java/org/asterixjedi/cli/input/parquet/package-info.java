/** Reads Parquet files with the decoders of parquet-java, a page at a time and without Hadoop. */
@NullMarked
package org.asterixjedi.cli.input.parquet;

import org.jspecify.annotations.NullMarked;
