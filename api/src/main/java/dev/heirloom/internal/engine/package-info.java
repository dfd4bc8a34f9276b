/**
 * Runs whole loads and saves, and turns faults into public exceptions. Uses {@code catalog}, {@code
 * bind}, {@code plan} and {@code write}.
 */
@NullMarked
package dev.heirloom.internal.engine;

import org.jspecify.annotations.NullMarked;
