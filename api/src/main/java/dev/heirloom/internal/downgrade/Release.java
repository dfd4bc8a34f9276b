package dev.heirloom.internal.downgrade;

import dev.heirloom.internal.lock.Entry;
import dev.heirloom.internal.lock.Lock;
import dev.heirloom.internal.lock.LockedMember;
import dev.heirloom.internal.lock.MemberType;
import dev.heirloom.migrations.internal.Lineage;
import dev.heirloom.migrations.internal.Lineages;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The classes of an older release, as the last recording in its shape lock has them. */
final class Release {
  private final Map<String, Entry.Shape> shapes;
  private final Map<Lineage, String> ids = new HashMap<>();

  /** Matches the lock's types with today's, and adds a fault for each that cannot be written. */
  Release(Lock lock, Lineages lineages, Collection<String> faults) {
    shapes = lock.current();
    shapes.forEach(
        (id, shape) -> {
          Lineage lineage = lineages.find(id, shape.version());
          if (lineage == null || (lineage.isRetired() && !lineage.supports(shape.version()))) {
            return; // Neither a class nor the undoing of a step can make one, so it is never
            // written.
          } else if (!lineage.supports(shape.version())) {
            faults.add(Audience.outOfReach(id, shape.version(), lineage));
          }
          ids.put(lineage, id);
        });
  }

  /** The shape of the class that had this id, or null. */
  Entry.@Nullable Shape shape(String id) {
    return shapes.get(id);
  }

  /** The shape of a type, or null if the release lacked it. */
  Entry.@Nullable Shape shape(Lineage lineage) {
    String id = id(lineage);
    return id == null ? null : shapes.get(id);
  }

  /** The id that a type had, or null if the release lacked it. */
  @Nullable String id(Lineage lineage) {
    return ids.get(lineage);
  }

  /** A type's members with the constants in each, or null unless it had exactly this version. */
  @Nullable Map<String, Set<String>> membersAt(Lineage lineage, int version) {
    Entry.Shape shape = shape(lineage);
    if (shape == null || shape.version() != version) {
      return null;
    }
    Map<String, Set<String>> members = new HashMap<>();
    shape.members().forEach((name, member) -> members.put(name, constants(member)));
    return members;
  }

  private static Set<String> constants(LockedMember member) {
    Set<String> constants = new HashSet<>();
    member
        .type()
        .flatten()
        .filter(MemberType.OfEnum.class::isInstance)
        .forEach(type -> constants.addAll(((MemberType.OfEnum) type).constants()));
    return constants;
  }
}
