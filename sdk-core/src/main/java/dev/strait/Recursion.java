package dev.strait;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs recursive code on a stack that is large enough for it.
 *
 * <p>A plan may nest deeper than a thread's default stack can follow. Shallow work, which is nearly
 * all work, stays on the caller's thread. Deep work moves to a short-lived thread while the caller
 * waits, and so does not see the caller's thread-local variables.
 */
public final class Recursion {
  /** How many levels run on the caller's own thread. */
  public static final int SHALLOW = 128;

  // Address space only: pages that the recursion never reaches are never committed.
  private static final long BYTES_PER_LEVEL = 8 << 10;
  private static final long BYTES_TO_START_WITH = 2 << 20;

  private Recursion() {}

  /**
   * Returns the result of {@code work}, or throws what it throws.
   *
   * @param depth how many levels {@code work} may descend, at up to some dozens of calls a level
   */
  public static <T extends @Nullable Object> T call(int depth, Supplier<T> work) {
    if (depth <= SHALLOW
        || (Thread.currentThread() instanceof DeepThread current && depth <= current.depth)) {
      return work.get();
    }
    FutureTask<T> task = new FutureTask<>(work::get);
    new DeepThread(task, depth).start();
    return await(task);
  }

  private static <T extends @Nullable Object> T await(FutureTask<T> task) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException e) {
          // Shallow work ignores interrupts too; the caller still finds the flag set.
          interrupted = true;
        } catch (ExecutionException e) {
          if (e.getCause() instanceof Error error) {
            throw error;
          }
          throw e.getCause() instanceof RuntimeException cause
              ? cause
              : new IllegalStateException(e);
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static final class DeepThread extends Thread {
    private final int depth;

    DeepThread(Runnable task, int depth) {
      super(null, task, "strait-deep", BYTES_TO_START_WITH + depth * BYTES_PER_LEVEL);
      this.depth = depth;
      setDaemon(true);
    }
  }
}
