/**
 * The planned read path: steps folded into wiring once for each stored shape, with no tree.
 * Whatever is unusual it hands to {@code bind}. Uses {@code bind} and {@code model}.
 */
@NullMarked
package dev.heirloom.internal.plan;

import org.jspecify.annotations.NullMarked;
