/**
 * Writes for older readers: takes a document's tree down through the reversed steps, and checks
 * that it comes back up the same. It may use the engine, the model and the shape lock.
 */
@NullMarked
package dev.heirloom.internal.downgrade;

import org.jspecify.annotations.NullMarked;
