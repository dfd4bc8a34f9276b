package dev.heirloom.migrations.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The steps of one type.
 *
 * @param oldest the oldest version that loads
 * @param steps the operations of each step, from the one that leaves the oldest version
 */
public record Chain(int oldest, List<List<Operation>> steps) {

  /** The version of the last step. */
  public int current() {
    return oldest + steps.size();
  }

  /** The operations of the step that leaves a version. */
  public List<Operation> stepFrom(int version) {
    return steps.get(version - oldest);
  }

  /** All operations, in order. */
  public List<Operation> operations() {
    List<Operation> all = new ArrayList<>();
    steps.forEach(all::addAll);
    return all;
  }

  /** The names that one of today's members had before it was renamed, the latest first. */
  public List<String> earlierNames(String today) {
    List<String> names = new ArrayList<>();
    List<Operation> all = operations();
    String then = today;
    for (int i = all.size() - 1; i >= 0; i--) {
      if (all.get(i) instanceof Operation.Rename rename && rename.to().equals(then)) {
        then = rename.from();
        names.add(then);
      }
    }
    return names;
  }

  /**
   * Narrows each renaming of a constant to where the member that it ends up in holds constants.
   *
   * @param scopes the scope of one of today's members, or null if that tells nothing
   */
  public Chain scoped(Function<String, @Nullable Scope> scopes) {
    List<Operation> all = operations();
    List<List<Operation>> scoped = new ArrayList<>();
    int done = 0;
    for (List<Operation> step : steps) {
      List<Operation> operations = new ArrayList<>();
      for (Operation operation : step) {
        done++;
        if (operation instanceof Operation.Change change
            && change.transform() instanceof Transform.RenameConstant rename) {
          String today = follow(change.name(), all.subList(done, all.size()));
          Scope scope = today == null ? null : scopes.apply(today);
          if (scope != null) {
            Transform narrowed = new Transform.RenameConstant(rename.from(), rename.to(), scope);
            operations.add(new Operation.Change(change.name(), narrowed, null));
            continue;
          }
        }
        operations.add(operation);
      }
      scoped.add(List.copyOf(operations));
    }
    return new Chain(oldest, List.copyOf(scoped));
  }

  /** The name that a member has after the operations, or null if they reshape or move it. */
  private static @Nullable String follow(String name, List<Operation> later) {
    String now = name;
    for (Operation operation : later) {
      if (operation instanceof Operation.Rename rename && rename.from().equals(now)) {
        now = rename.to();
      } else if (operation.names().contains(now) && !keepsForm(operation)) {
        return null;
      }
    }
    return now;
  }

  private static boolean keepsForm(Operation operation) {
    return operation instanceof Operation.Add
        || operation instanceof Operation.Derive
        || (operation instanceof Operation.Change change
            && change.transform() instanceof Transform.RenameConstant);
  }
}
