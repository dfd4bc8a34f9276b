/**
 * Heirloom and its peers behind one interface, each set up as its own documentation advises for
 * speed. Uses the model, and only the public API of each library.
 */
@NullMarked
package dev.heirloom.benchmarks.contestants;

import org.jspecify.annotations.NullMarked;
