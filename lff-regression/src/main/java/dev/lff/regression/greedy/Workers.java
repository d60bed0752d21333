package dev.lff.regression.greedy;

import com.google.common.base.Throwables;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Future;

/** Runs independent tasks on threads that, unlike the common pool's, follow an interrupt. */
final class Workers {
  private Workers() {}

  /** Returns the tasks' results in order, and calls {@code finished} here for each of them. */
  static <T> List<T> run(List<Callable<T>> tasks, Runnable finished) {
    // As elsewhere, a caller limits the threads by working in a fork-join pool.
    int threads =
        ForkJoinTask.inForkJoinPool()
            ? ForkJoinTask.getPool().getParallelism()
            : Runtime.getRuntime().availableProcessors();
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<T> results = new ArrayList<>();
      for (Future<T> future : tasks.stream().map(pool::submit).toList()) {
        results.add(future.get());
        finished.run();
      }
      return results;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("training was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() != null) {
        Throwables.throwIfUnchecked(e.getCause());
      }
      throw new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
    }
  }
}
