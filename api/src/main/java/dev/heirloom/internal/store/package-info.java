/**
 * Objects in files and logs: what is checked and kept before a file is replaced, and upgrading in
 * place. Uses {@code engine} and its {@code model} for meaning, and {@code disk} for bytes.
 */
@NullMarked
package dev.heirloom.internal.store;

import org.jspecify.annotations.NullMarked;
