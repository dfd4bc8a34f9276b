/**
 * What a migration's author writes: chains, steps and the payloads they change. Uses the format
 * module, and knows no application class.
 */
@NullMarked
package dev.heirloom.migrations;

import org.jspecify.annotations.NullMarked;
