/**
 * What an application's save and load code uses; start at {@link dev.heirloom.Heirloom}. The
 * classes here are thin, over this module's internal packages, none of which uses this one.
 */
@NullMarked
package dev.heirloom;

import org.jspecify.annotations.NullMarked;
