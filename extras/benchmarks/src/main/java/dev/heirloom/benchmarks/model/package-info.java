/**
 * The classes that every contestant stores, and seeded samples of them. Uses only the JDK. Samples
 * hold {@code ArrayList}s, for which every contestant has its fastest path.
 */
@NullMarked
package dev.heirloom.benchmarks.model;

import org.jspecify.annotations.NullMarked;
