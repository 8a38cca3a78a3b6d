package org.balkline.scenario;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.balkline.Snapshot;

/** The values reported at each time, under the names that JSON and CSV share, and in their order. */
enum ResultField {
    MEAN_IN_SYSTEM(Group.BASIC, 0, at -> at.inSystem().mean()),
    VAR_IN_SYSTEM(Group.BASIC, 0, at -> at.inSystem().variance()),
    BUSY_PROBABILITY(Group.BASIC, 0, Snapshot::busyProbability),
    MEAN_JOINED(Group.BASIC, 0, Snapshot::meanJoined),
    MEAN_DEPARTED(Group.BASIC, 0, Snapshot::meanDeparted),
    MEAN_ARRIVED(Group.BASIC, 1, Snapshot::meanArrived),
    MEAN_BALKED(Group.BASIC, 1, at -> at.balked().mean()),
    VAR_BALKED(Group.BASIC, 2, at -> at.balked().variance()),
    MEAN_SERVED(Group.RENEGING, 1, Snapshot::meanServed),
    MEAN_RENEGED(Group.RENEGING, 1, at -> at.reneged().mean()),
    VAR_RENEGED(Group.RENEGING, 2, at -> at.reneged().variance()),
    MEAN_LOST(Group.RENEGING, 1, at -> at.lost().mean()),
    VAR_LOST(Group.RENEGING, 2, at -> at.lost().variance()),
    MEAN_WAITING(Group.WAITS, 0, Snapshot::meanWaiting),
    MEAN_TIME_WAITED(Group.WAITS, 0, Snapshot::meanTimeWaited);

    /** Columns that appear together, when the scenario has the key that they belong to. */
    enum Group {
        BASIC,
        RENEGING,
        WAITS,
        SERVICE_LEVEL,
        DEMAND_LEVEL
    }

    private final Group group;
    private final int momentsNeeded;

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas above hold no state.
    private final ToDoubleFunction<Snapshot> reader;

    ResultField(Group group, int momentsNeeded, ToDoubleFunction<Snapshot> reader) {
        this.group = group;
        this.momentsNeeded = momentsNeeded;
        this.reader = reader;
    }

    /** How to read each value of a group that J moments give, by its column's name. */
    static Map<String, ToDoubleFunction<Snapshot>> readers(Group group, int moments) {
        Map<String, ToDoubleFunction<Snapshot>> readers = new LinkedHashMap<>();
        for (ResultField field : values()) {
            if (field.group == group && field.momentsNeeded <= moments) {
                readers.put(field.name().toLowerCase(Locale.ROOT), field.reader);
            }
        }
        for (int order = 1; group == Group.BASIC && order <= moments; order++) {
            int index = order - 1;
            readers.put("balked_factorial_moments_" + order, at -> at.balkedFactorialMoments()[index]);
        }
        return readers;
    }
}
