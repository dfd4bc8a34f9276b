/**
 * Kafka serializers for Heirloom documents, and a Streams topology that upgrades a topic. Each
 * message describes itself, so there is no schema registry. Uses only Heirloom's public API.
 */
@NullMarked
package dev.heirloom.kafka;

import org.jspecify.annotations.NullMarked;
