/** A save game with five releases of history. Uses only Heirloom's public API. */
@NullMarked
package dev.heirloom.examples.game;

import org.jspecify.annotations.NullMarked;
