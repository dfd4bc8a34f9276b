/**
 * What is known about each Java type that can be stored: how to take a value apart and how to build
 * one. Uses the format and migrations modules, and Guava.
 */
@NullMarked
package dev.heirloom.internal.model;

import org.jspecify.annotations.NullMarked;
