package dev.heirloom.benchmarks.contestants;

import dev.heirloom.benchmarks.model.Model;
import org.apache.fory.Fory;
import org.apache.fory.logging.LoggerFactory;

/**
 * Fory in its Java-only mode, with generated code, registered classes and no reference tracking.
 * The instance is the single-threaded kind, which is its fastest.
 */
record ForyCodec(Fory fory) implements Codec {
  /** By default Fory drops a buffer past 128 KiB, and would grow it again on every large write. */
  private static final int KEPT_BUFFER_BYTES = 256 << 20;

  /** The default refuses the largest world. */
  private static final long MAX_GRAPH_BYTES = 2L << 30;

  static Codec of(Model model, boolean async) {
    LoggerFactory.disableLogging();
    Fory fory =
        Fory.builder()
            .withXlang(false)
            .withCompatible(true)
            .requireClassRegistration(true)
            .withRefTracking(false)
            .withCodegen(true)
            .withAsyncCompilation(async)
            .withBufferSizeLimitBytes(KEPT_BUFFER_BYTES)
            .withMaxGraphMemoryBytes(MAX_GRAPH_BYTES)
            .build();
    for (Class<?> type : model.classes()) {
      fory.register(type);
    }
    return new ForyCodec(fory);
  }

  @Override
  public byte[] write(Object value) {
    return fory.serialize(value);
  }

  @Override
  public Object read(byte[] document) {
    return fory.deserialize(document);
  }
}
