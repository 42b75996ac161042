/** How documents become words, and their overlap. Indexes store the words' hashes, so the rules never change. */
@NullMarked
package org.asterixjedi.internal.words;

import org.jspecify.annotations.NullMarked;
