/**
 * The formats, free-form values, limits and errors. Uses this module's internal packages, and no
 * other module of Heirloom.
 */
@NullMarked
package dev.heirloom.format;

import org.jspecify.annotations.NullMarked;
