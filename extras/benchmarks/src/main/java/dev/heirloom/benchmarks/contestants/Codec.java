package dev.heirloom.benchmarks.contestants;

import java.io.IOException;

/**
 * A serializer set up for one workload. All do the same job: from the model's objects to an array
 * of their own, and back to new objects. Only Heirloom's may be shared between threads.
 */
public interface Codec {
  byte[] write(Object value) throws IOException;

  Object read(byte[] document) throws IOException;
}
