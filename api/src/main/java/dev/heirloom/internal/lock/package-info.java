/**
 * The shape lock: every shape and step that an application's types ever had, as text and as values
 * that name no class. Uses the catalog and the model, and only to take today's shapes from them.
 */
@NullMarked
package dev.heirloom.internal.lock;

import org.jspecify.annotations.NullMarked;
