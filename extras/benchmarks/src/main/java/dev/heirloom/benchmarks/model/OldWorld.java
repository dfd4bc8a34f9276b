package dev.heirloom.benchmarks.model;

import dev.heirloom.benchmarks.model.World.Entity;
import dev.heirloom.benchmarks.model.World.Item;
import dev.heirloom.benchmarks.model.World.Position;
import java.util.ArrayList;
import java.util.List;

/**
 * A {@link World} as it was five steps ago. Since then, in an entity:
 *
 * <ol>
 *   <li>{@code inventory} was renamed to {@code items};
 *   <li>{@code health} was added;
 *   <li>{@code id} went from {@code int} to {@code long};
 *   <li>{@code x}, {@code y} and {@code z} moved into {@code position};
 *   <li>a {@code name} such as {@code MONSTER:Flint-7} was split into {@code kind} and {@code
 *       name}.
 * </ol>
 */
public record OldWorld(List<OldEntity> entities) {
  /** The version that the five steps lead to. */
  public static final int CURRENT_ENTITY_VERSION = 6;

  /** What the second step adds. */
  public static final int ADDED_HEALTH = 100;

  public record OldEntity(
      int id, String name, double x, double y, double z, List<Item> inventory, List<String> tags) {}

  /** The half of an old name that the last step moves to {@code kind}. */
  public static String kindIn(String oldName) {
    return oldName.substring(0, oldName.indexOf(':'));
  }

  /** The half of an old name that the last step leaves. */
  public static String nameIn(String oldName) {
    return oldName.substring(oldName.indexOf(':') + 1);
  }

  static OldWorld of(World world) {
    List<OldEntity> entities = new ArrayList<>();
    for (Entity entity : world.entities()) {
      Position at = entity.position();
      entities.add(
          new OldEntity(
              Math.toIntExact(entity.id()),
              entity.kind() + ":" + entity.name(),
              at.x(),
              at.y(),
              at.z(),
              entity.items(),
              entity.tags()));
    }
    return new OldWorld(entities);
  }

  /** What {@code of(world)} must load as: the same, but for the health that it could not hold. */
  static World reloaded(World world) {
    List<Entity> entities = new ArrayList<>();
    for (Entity e : world.entities()) {
      entities.add(
          new Entity(e.id(), e.name(), e.kind(), e.position(), ADDED_HEALTH, e.items(), e.tags()));
    }
    return new World(entities);
  }
}
