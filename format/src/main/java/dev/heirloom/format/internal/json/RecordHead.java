package dev.heirloom.format.internal.json;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.SerializableString;
import tools.jackson.core.io.SerializedString;

/** The header of a record, spelt once so that writing it is one copy. */
public final class RecordHead {
  final @Nullable String typeId;
  final int version;
  final int memberCount;
  private @Nullable SerializableString compact;

  /** Makes the header of records of this type, version and member count. */
  public RecordHead(@Nullable String typeId, int version, int memberCount) {
    this.typeId = typeId;
    this.version = version;
    this.memberCount = memberCount;
  }

  /** All that follows the key {@code @type} in compact JSON. A race only spells it twice. */
  SerializableString compact(String id) {
    SerializableString spelt = compact;
    if (spelt == null) {
      spelt =
          new SerializedString(
              JsonText.quoted(id) + ",\"@version\":" + version + ",\"@members\":" + memberCount);
      compact = spelt;
    }
    return spelt;
  }
}
