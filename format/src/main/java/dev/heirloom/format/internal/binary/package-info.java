/** The binary format that {@code docs/format.md} specifies. Uses {@code tree}. */
@NullMarked
package dev.heirloom.format.internal.binary;

import org.jspecify.annotations.NullMarked;
