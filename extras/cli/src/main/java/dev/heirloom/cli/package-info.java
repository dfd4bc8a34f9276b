/**
 * The {@code heirloom} command. Its flags, exit codes and JSON reports are its public interface;
 * its classes are not. It runs on the class path, and may use the library's internal packages.
 */
@NullMarked
package dev.heirloom.cli;

import org.jspecify.annotations.NullMarked;
