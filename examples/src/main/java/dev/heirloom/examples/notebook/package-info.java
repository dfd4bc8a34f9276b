/**
 * Upgrades Jupyter notebooks of formats 2 and 3 to format 4, as nbformat does. Start with {@link
 * dev.heirloom.examples.notebook.Notebooks}. Uses Heirloom's public API, and Jackson Core's
 * options.
 */
@NullMarked
package dev.heirloom.examples.notebook;

import org.jspecify.annotations.NullMarked;
