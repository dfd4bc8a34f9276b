package dev.heirloom.internal.downgrade;

import dev.heirloom.migrations.internal.Operation;
import dev.heirloom.migrations.internal.Transform;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The members, and the constants in them, that a record is known to have at one point of its chain.
 * It tells an {@code add} of a new member from one that freezes a default, and a renamed constant
 * from one that is merged into another.
 */
final class Known {
  private final Map<String, Set<String>> constantsByMember = new HashMap<>();

  /** Replaces all that is known by what a release recorded. */
  void reset(Map<String, Set<String>> recorded) {
    constantsByMember.clear();
    recorded.forEach((name, constants) -> constantsByMember.put(name, new HashSet<>(constants)));
  }

  boolean has(String member) {
    return constantsByMember.containsKey(member);
  }

  boolean has(String member, String constant) {
    return constantsByMember.getOrDefault(member, Set.of()).contains(constant);
  }

  Set<String> members() {
    return Set.copyOf(constantsByMember.keySet());
  }

  /** Moves to the point after an operation. */
  void pass(Operation operation) {
    if (operation instanceof Operation.Rename rename) {
      Set<String> constants = constantsByMember.remove(rename.from());
      if (constants != null) {
        constantsByMember.put(rename.to(), constants);
      }
      note(rename.to());
    } else if (operation instanceof Operation.Add add) {
      note(add.name());
    } else if (operation instanceof Operation.Remove remove) {
      remove.names().forEach(constantsByMember::remove);
    } else if (operation instanceof Operation.Derive derive) {
      note(derive.name());
    } else if (operation instanceof Operation.Nest nest) {
      nest.members().forEach(constantsByMember::remove);
      note(nest.name());
    } else if (operation instanceof Operation.Unnest unnest) {
      constantsByMember.remove(unnest.name());
    } else if (operation instanceof Operation.Change change) {
      Set<String> constants = note(change.name());
      if (change.transform() instanceof Transform.RenameConstant rename) {
        constants.remove(rename.from());
        constants.add(rename.to());
      } else if (change.transform() instanceof Transform.Conversion) {
        constants.clear();
      }
    }
  }

  private Set<String> note(String member) {
    return constantsByMember.computeIfAbsent(member, name -> new HashSet<>());
  }
}
