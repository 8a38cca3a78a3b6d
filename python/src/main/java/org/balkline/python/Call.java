package org.balkline.python;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.balkline.scenario.result.ResultTable;
import org.jspecify.annotations.Nullable;

/** A piece of work that is running on a thread of its own. */
public final class Call {
    private final FutureTask<ResultTable> task;

    Call(Callable<ResultTable> work) {
        task = new FutureTask<>(work);
        Thread thread = new Thread(task, "balkline-python");
        thread.setDaemon(true);
        thread.start();
    }

    /**
     * Waits for the result, and gives null if it is not ready in time.
     *
     * @throws Throwable whatever the work threw
     */
    public @Nullable ResultTable result(long milliseconds) throws Throwable {
        try {
            return task.get(milliseconds, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            return null;
        } catch (ExecutionException e) {
            throw e.getCause() != null ? e.getCause() : e;
        }
    }

    /** Stops the work, unless it is done. */
    public void cancel() {
        task.cancel(true);
    }
}
