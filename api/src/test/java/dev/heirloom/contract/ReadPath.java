package dev.heirloom.contract;

import dev.heirloom.Heirloom;
import dev.heirloom.RecordType;

/** The two ways to read, which must mean the same. */
public enum ReadPath {
  PLANNED,
  GENERAL;

  Heirloom.Builder builder() {
    return this == PLANNED ? Heirloom.builder() : Heirloom.builder().generalPathOnly();
  }

  Heirloom heirloom(RecordType<?>... types) {
    return builder().add(types).build();
  }
}
