package org.balkline.cli.output;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar with the time left, on standard error. It appears only on a terminal, once the work has taken a
 * second, whether or not the work has reported by then. Short runs never load the library. Safe to share between threads.
 */
public final class ProgressDisplay implements DoubleConsumer, AutoCloseable {
    private static final Duration DELAY = Duration.ofSeconds(1);
    private static final int WIDTH = 76;
    /** A fraction is counted in this many steps, fine enough for a long solve to show its pace early. */
    private static final long STEPS = 1_000_000;

    private final PrintWriter err;
    private final String task;
    private final OptionalLong items;
    private final long total;
    private final long began = System.nanoTime();
    private long done;
    private boolean closed;
    private @Nullable Bar bar;

    ProgressDisplay(PrintWriter err, String task, OptionalLong items) {
        this.err = err;
        this.task = task;
        this.items = items;
        total = items.orElse(STEPS);
    }

    /** Progress as a fraction from 0 to 1, for {@code Solver.withProgress}. */
    public static ProgressDisplay of(PrintWriter err, String task) {
        return new ProgressDisplay(err, task, OptionalLong.empty()).showAfter(DELAY, isTerminal());
    }

    /** Progress as a number of items. */
    public static ProgressDisplay counting(PrintWriter err, String task, long total) {
        return new ProgressDisplay(err, task, OptionalLong.of(total)).showAfter(DELAY, isTerminal());
    }

    ProgressDisplay showAfter(Duration delay, boolean terminal) {
        if (terminal) {
            Thread timer = new Thread(() -> waitAndShow(delay), "balkline-progress");
            timer.setDaemon(true);
            timer.start();
        }
        return this;
    }

    private synchronized void waitAndShow(Duration delay) {
        try {
            for (long left = delay.toNanos(); left > 0 && !closed; left = began + delay.toNanos() - System.nanoTime()) {
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
            show();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    synchronized void show() {
        if (!closed) {
            bar = new Bar(done, Duration.ofNanos(System.nanoTime() - began));
        }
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
    public synchronized void stepTo(long count) {
        done = count;
        if (bar != null) {
            bar.drawn.stepTo(done);
        }
    }

    /** Erases the bar. */
    @Override
    public synchronized void close() {
        closed = true;
        notifyAll();
        if (bar != null) {
            bar.erase();
        }
    }

    /** A class of its own, so that the JVM loads the library only when a bar is drawn. */
    private final class Bar {
        private final ProgressBar drawn;
        private final Thread onInterrupt = new Thread(this::blank);
        private boolean erased;

        Bar(long done, Duration elapsed) {
            drawn = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(total)
                    .startsFrom(done, elapsed)
                    .setRenderer(new ProgressWords(items.isPresent()))
                    .setUpdateIntervalMillis(250)
                    .continuousUpdate()
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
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
