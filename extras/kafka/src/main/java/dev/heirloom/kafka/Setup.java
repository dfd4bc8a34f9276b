package dev.heirloom.kafka;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A codec that comes from a constructor or else from properties. Frameworks call {@code configure}
 * on instances that they are handed too, and that must not undo what the constructor was given.
 */
final class Setup<T> {
  private final boolean given;
  private volatile @Nullable Codec<T> codec;

  Setup(@Nullable Codec<T> codec) {
    this.given = codec != null;
    this.codec = codec;
  }

  void configure(Supplier<Codec<T>> fromProperties) {
    if (!given) {
      codec = fromProperties.get();
    }
  }

  Codec<T> codec() {
    Codec<T> known = codec;
    if (known == null) {
      throw new IllegalStateException("call configure first, or give the constructor a Heirloom");
    }
    return known;
  }
}
