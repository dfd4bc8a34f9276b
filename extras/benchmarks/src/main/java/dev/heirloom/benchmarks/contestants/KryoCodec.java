package dev.heirloom.benchmarks.contestants;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.unsafe.UnsafeInput;
import com.esotericsoftware.kryo.unsafe.UnsafeOutput;
import dev.heirloom.benchmarks.model.Model;
import java.util.ArrayList;
import org.objenesis.strategy.StdInstantiatorStrategy;

/**
 * Kryo with registered classes, no reference tracking, and unsafe buffers that are reused. Its
 * default serializers store no member names, so its documents do not survive a change of class.
 */
final class KryoCodec implements Codec {
  private final Kryo kryo = new Kryo();
  private final Output output = new UnsafeOutput(4096, -1);
  private final Input input = new UnsafeInput();
  private final Class<?> root;

  KryoCodec(Model model) {
    root = model.root();
    kryo.setReferences(false);
    // The journal's classes have no constructor that Kryo could call.
    kryo.setInstantiatorStrategy(new StdInstantiatorStrategy());
    kryo.register(ArrayList.class);
    for (Class<?> type : model.classes()) {
      kryo.register(type);
    }
  }

  @Override
  public byte[] write(Object value) {
    output.reset();
    kryo.writeObject(output, value);
    return output.toBytes();
  }

  @Override
  public Object read(byte[] document) {
    input.setBuffer(document);
    return kryo.readObject(input, root);
  }
}
