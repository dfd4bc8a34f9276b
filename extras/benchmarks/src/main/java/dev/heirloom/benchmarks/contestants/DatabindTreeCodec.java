package dev.heirloom.benchmarks.contestants;

import dev.heirloom.benchmarks.model.Model;
import dev.heirloom.benchmarks.model.OldWorld;
import dev.heirloom.benchmarks.model.Workload;
import dev.heirloom.benchmarks.model.World;
import java.io.IOException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.node.ObjectNode;

/** Migration as event stores do it: parse to a tree, change it in place, then bind it. */
final class DatabindTreeCodec implements Codec {
  private final ObjectReader reader =
      DatabindCodec.mapperWithHeaders(Model.WORLD).readerFor(World.class);

  /** The old document is Heirloom's, so that both migrate the very same bytes. */
  @Override
  public byte[] write(Object value) throws IOException {
    return HeirloomCodec.json(Workload.CHAIN).write(value);
  }

  @Override
  public Object read(byte[] document) {
    JsonNode world = reader.readTree(document);
    for (JsonNode entity : world.get("entities")) {
      upgrade((ObjectNode) entity);
    }
    return reader.readValue(world);
  }

  private static void upgrade(ObjectNode entity) {
    int version = entity.get("@version").intValue();
    if (version < 2) {
      entity.set("items", entity.remove("inventory"));
    }
    if (version < 3) {
      entity.put("health", OldWorld.ADDED_HEALTH);
    }
    if (version < 4) {
      entity.put("id", entity.get("id").longValue());
    }
    if (version < 5) {
      entity
          .putObject("position")
          .set("x", entity.remove("x"))
          .set("y", entity.remove("y"))
          .set("z", entity.remove("z"));
    }
    if (version < 6) {
      String name = entity.get("name").stringValue();
      entity.put("kind", OldWorld.kindIn(name)).put("name", OldWorld.nameIn(name));
    }
  }
}
