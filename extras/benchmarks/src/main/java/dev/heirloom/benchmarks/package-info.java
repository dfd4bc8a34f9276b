/**
 * Chooses the cases, measures them and prints the report. Uses JMH, the model and the contestants.
 */
@NullMarked
package dev.heirloom.benchmarks;

import org.jspecify.annotations.NullMarked;
