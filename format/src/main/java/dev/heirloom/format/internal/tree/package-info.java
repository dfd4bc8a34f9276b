/**
 * Stored values as a tree, their conversions to and from Java scalars, and the fault that every
 * layer throws. Uses no other package of Heirloom.
 */
@NullMarked
package dev.heirloom.format.internal.tree;

import org.jspecify.annotations.NullMarked;
