/** Exports stored types as JSON Schema. Uses the model package and the format module. */
@NullMarked
package dev.heirloom.internal.schema;

import org.jspecify.annotations.NullMarked;
