package dev.heirloom.internal.engine;

import dev.heirloom.format.internal.binary.Wire;
import dev.heirloom.internal.model.StoredType;
import dev.heirloom.internal.write.BinaryWriter;
import dev.heirloom.internal.write.JsonWriter;
import org.jspecify.annotations.Nullable;

/**
 * The type of a document's root, with its writers. These are made on first use; a race is harmless.
 */
final class Root {
  record Binary(Wire wire, BinaryWriter.Writer writer) {}

  final StoredType type;
  volatile @Nullable Binary binary;
  volatile JsonWriter.@Nullable Writer json;

  Root(StoredType type) {
    this.type = type;
  }
}
