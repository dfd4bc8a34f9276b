package dev.heirloom.cli;

import dev.heirloom.cli.FileSelection.Found;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** Works on many files in parallel, and hands their results over in the order of the files. */
final class Batch {
  /** How far the work may run ahead of the report, which bounds the results in memory. */
  private static final int WINDOW = 4096;

  /** Room for a raised limit on nesting. Only what is used takes memory. */
  private static final long STACK_BYTES = 64L << 20;

  private static final int GRACE_SECONDS = 3;

  /** The work on one file. Whatever it throws fails that file alone. */
  interface Job {
    FileResult run(Path file) throws IOException;
  }

  private final Job job;
  private final BiFunction<Path, Throwable, Failure> explain;
  private final AtomicInteger done = new AtomicInteger();
  private final ReadWriteLock gate = new ReentrantReadWriteLock(true);
  private volatile boolean abandoned;

  Batch(Job job, BiFunction<Path, Throwable, Failure> explain) {
    this.job = job;
    this.explain = explain;
  }

  static Thread newThread(Runnable work) {
    return new Thread(null, work, "heirloom", STACK_BYTES);
  }

  void run(BatchOptions options, ProgressBar bar, Consumer<FileResult> results)
      throws InterruptedException {
    int jobs = options.jobs();
    List<Found> files = FileSelection.of(options.paths, options.includes, options.excludes);
    ExecutorService workers = Executors.newFixedThreadPool(jobs, Batch::newThread);
    Thread onSignal = new Thread(this::closeGate);
    Runtime.getRuntime().addShutdownHook(onSignal);
    try {
      Deque<Future<FileResult>> running = new ArrayDeque<>();
      Iterator<Found> waiting = files.iterator();
      bar.show(0, files.size());
      while (waiting.hasNext() || !running.isEmpty()) {
        while (waiting.hasNext() && running.size() < WINDOW) {
          Found file = waiting.next();
          running.add(workers.submit(() -> attempt(file)));
        }
        try {
          results.accept(running.getFirst().get(ProgressBar.PERIOD_MILLIS, TimeUnit.MILLISECONDS));
          running.removeFirst();
        } catch (TimeoutException stillRunning) {
          // The bar moves on with the other files.
        }
        bar.show(done.get(), files.size());
      }
    } catch (ExecutionException e) {
      throw new IllegalStateException(e.getCause());
    } finally {
      bar.hide();
      abandoned = true;
      workers.shutdown();
      workers.awaitTermination(Long.MAX_VALUE, TimeUnit.SECONDS);
      forget(onSignal);
    }
  }

  private FileResult attempt(Found file) {
    Lock working = gate.readLock();
    working.lock();
    try {
      if (abandoned) {
        return FileResult.skipped(file.path(), "the command was stopped");
      }
      return file.settled() == null ? job.run(file.path()) : file.settled();
    } catch (Throwable thrown) {
      return FileResult.failed(file.path(), explain.apply(file.path(), thrown));
    } finally {
      done.incrementAndGet();
      working.unlock();
    }
  }

  /** On Ctrl-C, lets the files in hand finish, so that they leave no lock or temporary file. */
  private void closeGate() {
    try {
      if (!gate.writeLock().tryLock(GRACE_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("heirloom: stopped within a file; running again is safe");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and will find nothing to wait for.
    }
  }
}
