/** The command line of the examples. Like them, it uses only Heirloom's public API. */
@NullMarked
package dev.heirloom.examples;

import org.jspecify.annotations.NullMarked;
