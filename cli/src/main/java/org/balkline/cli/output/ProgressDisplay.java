package org.balkline.cli.output;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar with the time left, on standard error. It appears only on a terminal, and only once the work has
 * taken a second, so short runs never load the library. Safe to share between threads.
 */
public final class ProgressDisplay implements DoubleConsumer, AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(1);
    private static final int WIDTH = 72;

    private final PrintWriter err;
    private final String task;
    private final long total;
    private final boolean visible;
    private final Duration patience;
    private final long began = System.nanoTime();
    private @Nullable Bar bar;

    ProgressDisplay(PrintWriter err, String task, long total, boolean visible, Duration patience) {
        this.err = err;
        this.task = task;
        this.total = total;
        this.visible = visible;
        this.patience = patience;
    }

    /** Progress as a fraction from 0 to 1, for {@code Solver.withProgress}. */
    public static ProgressDisplay of(PrintWriter err, String task) {
        return counting(err, task, 1000);
    }

    /** Progress as a number of items. */
    public static ProgressDisplay counting(PrintWriter err, String task, long total) {
        return new ProgressDisplay(err, task, total, isTerminal(), PATIENCE);
    }

    /** Java cannot ask about standard error alone, so the Unix launcher does. */
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal is newer than Java 17.
    private static boolean isTerminal() {
        String told = System.getProperty("balkline.terminal");
        return told != null ? Boolean.parseBoolean(told) : System.console() != null;
    }

    /** Shows the fraction done. */
    @Override
    public void accept(double fraction) {
        stepTo((long) (fraction * total));
    }

    /** Shows the number of items done. */
    public synchronized void stepTo(long done) {
        if (bar == null && visible && done < total) {
            Duration elapsed = Duration.ofNanos(System.nanoTime() - began);
            if (elapsed.compareTo(patience) >= 0) {
                bar = new Bar(done, elapsed);
            }
        }
        if (bar != null) {
            bar.drawn.stepTo(done);
        }
    }

    /** Erases the bar. */
    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.erase();
        }
    }

    /** A class of its own, so that the JVM loads the library only when a bar is drawn. */
    private final class Bar {
        private final ProgressBar drawn;
        private final Thread onInterrupt = new Thread(this::blank);
        private boolean erased;

        /** The time left follows the pace from now on, without the warm-up before it. */
        Bar(long done, Duration elapsed) {
            drawn = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(total)
                    .startsFrom(done, elapsed)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(250)
                    .continuousUpdate()
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build()
                    .setExtraMessage("spent / left");
            try {
                Runtime.getRuntime().addShutdownHook(onInterrupt);
            } catch (IllegalStateException exiting) {
                blank();
            }
        }

        private synchronized void draw(String line) {
            if (!erased) {
                err.print("\r" + line);
                err.flush();
            }
        }

        private synchronized void blank() {
            // The terminal echoes Ctrl-C as two more characters.
            draw(" ".repeat(WIDTH + 2) + "\r");
            erased = true;
        }

        void erase() {
            drawn.refresh();
            blank();
            drawn.close();
            try {
                Runtime.getRuntime().removeShutdownHook(onInterrupt);
            } catch (IllegalStateException exiting) {
                // The hook finds the bar erased, and does nothing.
            }
        }
    }
}
