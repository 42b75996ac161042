/** The file of answers, and asking a person for more. */
@NullMarked
package org.asterixjedi.cli.review;

import org.jspecify.annotations.NullMarked;
