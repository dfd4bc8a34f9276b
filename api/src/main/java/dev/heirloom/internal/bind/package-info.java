/**
 * The general read path, which defines what a load means: a tree, its steps, then the objects. Uses
 * {@code model}.
 */
@NullMarked
package dev.heirloom.internal.bind;

import org.jspecify.annotations.NullMarked;
