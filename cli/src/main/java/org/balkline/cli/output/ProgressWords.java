package org.balkline.cli.output;

import java.time.temporal.ChronoUnit;
import java.util.Optional;
import me.tongfei.progressbar.DefaultProgressBarRenderer;
import me.tongfei.progressbar.ProgressBarStyle;
import me.tongfei.progressbar.ProgressState;

/** Words a progress bar: a count only where there are things to count, and the time left as a person would say it. */
final class ProgressWords extends DefaultProgressBarRenderer {
    private final boolean counting;

    ProgressWords(boolean counting) {
        super(ProgressBarStyle.ASCII, "", 1, false, null, ChronoUnit.SECONDS, true, state -> Optional.empty());
        this.counting = counting;
    }

    @Override
    protected String ratio(ProgressState state) {
        return counting ? state.getCurrent() + " of " + state.getMax() + " done" : "done";
    }

    /** The time left follows the pace since the bar appeared, without the warm-up before it. */
    @Override
    protected String etaString(ProgressState state) {
        long done = state.getCurrent() - state.getStart();
        if (done <= 0) {
            return "time left not known yet";
        }
        return left(state.getElapsedAfterStart().toMillis() / 1e3 * (state.getMax() - state.getCurrent()) / done);
    }

    static String left(double seconds) {
        if (seconds < 90) {
            return "about " + Math.max(Math.round(seconds), 1) + " s left";
        }
        return seconds < 90 * 60
                ? "about " + Math.round(seconds / 60) + " minutes left"
                : "about " + Math.round(seconds / 3600) + " hours left";
    }
}
