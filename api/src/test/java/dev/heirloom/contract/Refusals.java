package dev.heirloom.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heirloom.format.HeirloomException;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Asserts errors whose line and column depend on the format. */
final class Refusals {
  private Refusals() {}

  /** Asserts the class, and the whole message from the path on. */
  static AbstractThrowableAssert<?, ?> assertRefused(
      ThrowingCallable code, Class<? extends HeirloomException> type, String message) {
    return assertThatThrownBy(code)
        .isInstanceOf(type)
        .satisfies(thrown -> assertThat(withoutPosition(thrown)).isEqualTo(message));
  }

  static String withoutPosition(Throwable thrown) {
    return thrown.getMessage().replaceFirst("^<input>:\\d+:\\d+: ", "");
  }
}
