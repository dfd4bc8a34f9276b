/** Steps as data, and the code that runs them on stored records. Uses the format module alone. */
@NullMarked
package dev.heirloom.migrations.internal;

import org.jspecify.annotations.NullMarked;
