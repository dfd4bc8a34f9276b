package dev.heirloom.benchmarks;

import static dev.heirloom.benchmarks.Case.Operation.READ;
import static dev.heirloom.benchmarks.Case.Operation.STARTUP;
import static dev.heirloom.benchmarks.Case.label;
import static dev.heirloom.benchmarks.contestants.Contestant.DATABIND;
import static dev.heirloom.benchmarks.contestants.Contestant.DATABIND_HEADERS;
import static dev.heirloom.benchmarks.contestants.Contestant.DATABIND_TREE;
import static dev.heirloom.benchmarks.contestants.Contestant.FORY;
import static dev.heirloom.benchmarks.contestants.Contestant.FORY_ASYNC;
import static dev.heirloom.benchmarks.contestants.Contestant.HEIRLOOM_BINARY;
import static dev.heirloom.benchmarks.contestants.Contestant.HEIRLOOM_JSON;
import static dev.heirloom.benchmarks.model.Workload.CHAIN;
import static dev.heirloom.benchmarks.model.Workload.CHAIN_CURRENT;
import static dev.heirloom.benchmarks.model.Workload.CHAIN_EDIT;
import static dev.heirloom.benchmarks.model.Workload.JOURNAL;
import static dev.heirloom.benchmarks.model.Workload.MEDIA;
import static dev.heirloom.benchmarks.model.Workload.WORLD;

import dev.heirloom.benchmarks.Case.Operation;
import dev.heirloom.benchmarks.Comparison.Figure;
import dev.heirloom.benchmarks.model.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** What Heirloom aims for, and the ratios without a target that put those in proportion. */
final class Targets {
  private static final OptionalDouble NONE = OptionalDouble.empty();

  static final List<Comparison> ALL = new Targets().list();

  private final List<Comparison> rows = new ArrayList<>();

  private Targets() {}

  /** Whether any row needs this case. */
  static boolean use(Case measured) {
    return ALL.stream()
        .anyMatch(row -> row.subject().equals(measured) || row.baseline().equals(measured));
  }

  private List<Comparison> list() {
    binary();
    chain();
    json();
    startUp();
    space();
    growth();
    threads();
    return List.copyOf(rows);
  }

  private void binary() {
    for (Operation operation : Case.READ_AND_WRITE) {
      for (Workload workload : Case.ROUND_TRIP_WORKLOADS) {
        Case ours = new Case(workload, operation, HEIRLOOM_BINARY);
        time(
            title(ours) + " / Fory",
            ours,
            ours.by(FORY),
            workload == JOURNAL ? NONE : bound(operation == READ ? 0.9 : 1.0));
      }
    }
  }

  private void chain() {
    Case binary = new Case(CHAIN, READ, HEIRLOOM_BINARY);
    Case json = binary.by(HEIRLOOM_JSON);
    Case tree = binary.by(DATABIND_TREE);
    time("declared chain, binary / current data", binary, binary.on(CHAIN_CURRENT), bound(1.25));
    time("declared chain, JSON / current data", json, json.on(CHAIN_CURRENT), bound(1.25));
    time("declared chain, JSON / Databind tree", json, tree, bound(0.5));
    time("chain with `edit`, binary / Databind tree", binary.on(CHAIN_EDIT), tree, bound(0.3));
    time("chain with `edit`, JSON / Databind tree", json.on(CHAIN_EDIT), tree, NONE);
  }

  private void json() {
    for (Operation operation : Case.READ_AND_WRITE) {
      for (Workload workload : Case.ROUND_TRIP_WORKLOADS) {
        Case ours = new Case(workload, operation, HEIRLOOM_JSON);
        time(title(ours) + " / Databind with headers", ours, ours.by(DATABIND_HEADERS), bound(0.8));
        time(title(ours) + " / Databind without them", ours, ours.by(DATABIND), NONE);
      }
    }
  }

  private void startUp() {
    for (Workload workload : List.of(MEDIA, WORLD)) {
      Case ours = new Case(workload, STARTUP, HEIRLOOM_BINARY);
      String title = "set-up and first read, " + label(workload);
      time(title + " / Fory", ours, ours.by(FORY), bound(0.2));
      time(title + " / Fory compiling in the background", ours, ours.by(FORY_ASYNC), NONE);
    }
  }

  private void space() {
    Case world = new Case(WORLD, READ, HEIRLOOM_BINARY);
    Case media = world.on(MEDIA);
    Case journal = world.on(JOURNAL);
    rows.add(
        new Comparison(
            "binary size, world / Fory", Figure.SIZE, world, world.by(FORY), bound(0.9)));
    rows.add(
        new Comparison(
            "binary size, journal / Fory", Figure.SIZE, journal, journal.by(FORY), NONE));
    rows.add(new Comparison("binary size, media", Figure.BYTES, media, media, bound(450)));
    rows.add(
        new Comparison(
            "bytes allocated by " + title(world) + " / Fory",
            Figure.ALLOCATION,
            world,
            world.by(FORY),
            bound(1.0)));
  }

  private void growth() {
    for (Case large : Case.all()) {
      if (large.workload().size() > WORLD.size()
          && Case.HEIRLOOM_FORMATS.contains(large.contestant())) {
        time(title(large) + " / world, per entity", large, large.on(WORLD), bound(1.5));
      }
    }
  }

  private void threads() {
    for (Case shared : Case.all()) {
      if (shared.threads() == 2) {
        Case alone = new Case(shared.workload(), shared.operation(), shared.contestant());
        rows.add(
            new Comparison(
                title(shared) + ", throughput of two threads / one",
                Figure.THROUGHPUT,
                shared,
                alone,
                bound(1.7)));
      }
    }
  }

  private void time(String title, Case subject, Case baseline, OptionalDouble bound) {
    rows.add(new Comparison(title, Figure.TIME, subject, baseline, bound));
  }

  private static OptionalDouble bound(double bound) {
    return OptionalDouble.of(bound);
  }

  private static String title(Case ours) {
    String format = ours.contestant() == HEIRLOOM_BINARY ? "binary " : "JSON ";
    return format + label(ours.operation()) + ", " + label(ours.workload());
  }
}
