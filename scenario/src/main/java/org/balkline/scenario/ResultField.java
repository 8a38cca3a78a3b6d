package org.balkline.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.balkline.Snapshot;
import org.balkline.Solution;
import org.balkline.scenario.result.ResultColumn;
import org.balkline.scenario.result.ResultTable;
import org.jspecify.annotations.Nullable;

/** The values reported at each time, under the names that JSON and CSV share. */
enum ResultField {
    MEAN_IN_SYSTEM(0, at -> at.inSystem().mean()),
    VAR_IN_SYSTEM(0, at -> at.inSystem().variance()),
    BUSY_PROBABILITY(0, Snapshot::busyProbability),
    MEAN_JOINED(0, Snapshot::meanJoined),
    MEAN_DEPARTED(0, Snapshot::meanDeparted),
    MEAN_ARRIVED(1, Snapshot::meanArrived),
    MEAN_BALKED(1, at -> at.balked().mean()),
    VAR_BALKED(2, at -> at.balked().variance());

    private final int momentsNeeded;

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas above hold no state.
    private final ToDoubleFunction<Snapshot> reader;

    ResultField(int momentsNeeded, ToDoubleFunction<Snapshot> reader) {
        this.momentsNeeded = momentsNeeded;
        this.reader = reader;
    }

    /** How to read each value that J moments give, by its column's name and in the columns' order. */
    static Map<String, ToDoubleFunction<Snapshot>> readers(int moments) {
        Map<String, ToDoubleFunction<Snapshot>> readers = new LinkedHashMap<>();
        for (ResultField field : values()) {
            if (field.momentsNeeded <= moments) {
                readers.put(field.name().toLowerCase(Locale.ROOT), field.reader);
            }
        }
        for (int order = 1; order <= moments; order++) {
            int index = order - 1;
            readers.put("balked_factorial_moments_" + order, at -> at.balkedFactorialMoments()[index]);
        }
        return readers;
    }

    /** A row for each time. */
    static ResultTable tabulate(Solution solution, int moments, double seconds) {
        Map<String, ToDoubleFunction<Snapshot>> readers = new LinkedHashMap<>();
        readers.put("t", Snapshot::time);
        readers.putAll(readers(moments));
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Snapshot at : solution.series()) {
            List<@Nullable Object> row = new ArrayList<>();
            readers.values().forEach(reader -> row.add(reader.applyAsDouble(at)));
            rows.add(row);
        }
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("log_probability", solution.logProbability());
        summary.put("error_bound", solution.errorBound());
        summary.put("backend", solution.backend().toString());
        summary.put("seconds", seconds);
        summary.put("cell_updates", solution.cellUpdates());
        return new ResultTable(
                readers.keySet().stream().map(ResultColumn::number).toList(), rows, summary, List.of());
    }
}
