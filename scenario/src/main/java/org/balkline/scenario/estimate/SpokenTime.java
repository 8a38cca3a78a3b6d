package org.balkline.scenario.estimate;

import java.util.Optional;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.time.Unit;

/** Lengths of time as people say them. */
public final class SpokenTime {
    private SpokenTime() {}

    /** As in "40 s", "2.5 min" and "3 h", or a plain number where the scenario has no unit. */
    public static String spoken(double time, Optional<Unit> unit) {
        if (Double.isInfinite(time)) {
            return "no limit";
        }
        if (unit.isEmpty()) {
            return Numbers.significant(time, 3);
        }
        double seconds = time * unit.get().seconds;
        if (seconds < Unit.MINUTE.seconds) {
            return Numbers.significant(seconds, 2) + " s";
        }
        return seconds < 1.5 * Unit.HOUR.seconds
                ? Numbers.significant(seconds / Unit.MINUTE.seconds, 2) + " min"
                : Numbers.significant(seconds / Unit.HOUR.seconds, 3) + " h";
    }
}
