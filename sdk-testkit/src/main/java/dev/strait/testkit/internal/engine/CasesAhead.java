package dev.strait.testkit.internal.engine;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.diagnostic.StraitException;
import dev.strait.testkit.internal.choice.Seeds;
import dev.strait.testkit.internal.generate.GeneratedCase;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The cases of successive seeds, in their order. A second thread makes the next few while the
 * engine is busy, and the caller joins in when it would have to wait.
 */
public final class CasesAhead implements AutoCloseable {
  private static final int AHEAD = 8;

  private final LongFunction<GeneratedCase> make;
  private final @Nullable ExecutorService worker;
  private final Deque<FutureTask<GeneratedCase>> coming = new ArrayDeque<>();
  private long nextSeed;
  private int left;

  /**
   * @param onCallerThread whether {@code make} runs code of the user's, which must stay there
   */
  public CasesAhead(
      LongFunction<GeneratedCase> make, long seed, int count, boolean onCallerThread) {
    this.make = make;
    this.nextSeed = seed;
    this.left = count;
    this.worker =
        onCallerThread || Runtime.getRuntime().availableProcessors() < 2
            ? null
            : Executors.newSingleThreadExecutor(CasesAhead::daemon);
  }

  public GeneratedCase next() {
    if (worker == null) {
      return make.apply(takeSeed());
    }
    while (left > 0 && coming.size() < AHEAD) {
      long seed = takeSeed();
      coming.add(new FutureTask<>(() -> make.apply(seed)));
      worker.execute(coming.getLast());
    }
    FutureTask<GeneratedCase> first = coming.element();
    // A task that the other thread has taken returns at once.
    for (Iterator<FutureTask<GeneratedCase>> tasks = coming.iterator();
        !first.isDone() && tasks.hasNext(); ) {
      tasks.next().run();
    }
    return resultOf(coming.remove());
  }

  /** The thread ends with the case that it is making. */
  @Override
  public void close() {
    if (worker != null) {
      coming.forEach(task -> task.cancel(false));
      worker.shutdown();
    }
  }

  private long takeSeed() {
    long seed = nextSeed;
    nextSeed = Seeds.after(seed);
    left--;
    return seed;
  }

  private static GeneratedCase resultOf(FutureTask<GeneratedCase> task) {
    try {
      return task.get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new StraitException(
          Diagnostic.error("run.interrupted", "the thread was interrupted", Location.NOWHERE));
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      } else if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException("no plan could be made", failed);
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "strait-generator");
    thread.setDaemon(true);
    return thread;
  }
}
