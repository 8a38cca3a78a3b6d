package org.balkline.cli.export;

import java.util.function.Consumer;
import org.balkline.SamplePath;

/** The events of a sample path in order of time. */
public final class EventRows {
    /**
     * A join, balk, departure after service or renege, with the counts just after it.
     *
     * @param kind "join", "balk", "departure" or "renege"
     */
    public record Event(double time, String kind, int inSystem, int joined, int balked, int reneged) {}

    private static final String[] KINDS = {"join", "balk", "departure", "renege"};

    private EventRows() {}

    /** Visits each event. */
    public static void of(SamplePath path, Consumer<Event> each) {
        double[][] times = {path.joinTimes(), path.balkTimes(), path.departureTimes(), path.renegeTimes()};
        int atOpening = path.inSystem(0) - path.joined(0);
        int[] seen = new int[KINDS.length];
        for (int kind = earliest(times, seen); kind >= 0; kind = earliest(times, seen)) {
            double time = times[kind][seen[kind]++];
            each.accept(
                    new Event(time, KINDS[kind], atOpening + seen[0] - seen[2] - seen[3], seen[0], seen[1], seen[3]));
        }
    }

    private static int earliest(double[][] times, int[] seen) {
        int first = -1;
        for (int kind = 0; kind < times.length; kind++) {
            if (seen[kind] < times[kind].length && (first < 0 || times[kind][seen[kind]] < times[first][seen[first]])) {
                first = kind;
            }
        }
        return first;
    }
}
