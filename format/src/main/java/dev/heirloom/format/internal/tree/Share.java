package dev.heirloom.format.internal.tree;

import org.jspecify.annotations.Nullable;

/** The identity of a shared record: all its mentions in a document point to one of these. */
public final class Share {
  private Value.@Nullable Rec record;
  private volatile @Nullable Object built;

  /** Thrown when reading in one pass needs a shared record that the reader cannot give yet. */
  public static final class NotYetRead extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NotYetRead() {
      super(null, null, false, false);
    }
  }

  /** Sets the record, once the reader has it. */
  public void define(Value.Rec record) {
    this.record = record;
  }

  /** Whether the reader has reached the record. */
  public boolean isDefined() {
    return record != null;
  }

  /** The record as it was stored. */
  public Value.Rec record() {
    if (record == null) {
      throw new NotYetRead();
    }
    return record;
  }

  /**
   * What the load built from the record, if anything. A mention that was kept as an unknown member
   * is written back as that object, so that the two are still one.
   */
  public @Nullable Object built() {
    return built;
  }

  /** Notes what the load built. */
  public void built(Object built) {
    this.built = built;
  }
}
