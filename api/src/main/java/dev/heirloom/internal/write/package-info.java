/** Writes objects, as binary or through Jackson. Uses {@code model}. */
@NullMarked
package dev.heirloom.internal.write;

import org.jspecify.annotations.NullMarked;
