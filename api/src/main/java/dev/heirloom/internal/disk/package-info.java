/**
 * Files as bytes: atomic replacement, backups, locks and the framing of logs. Knows nothing of what
 * a document means. Uses the JDK and the internals of the format module, and no other package of
 * this module.
 */
@NullMarked
package dev.heirloom.internal.disk;

import org.jspecify.annotations.NullMarked;
