package org.balkline.cli.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.balkline.Snapshot;
import org.balkline.scenario.text.Numbers;

/** The values reported at each time, under the names that JSON and CSV share. */
public enum ResultField {
    MEAN_IN_SYSTEM(0, at -> at.inSystem().mean()),
    VAR_IN_SYSTEM(0, at -> at.inSystem().variance()),
    BUSY_PROBABILITY(0, Snapshot::busyProbability),
    MEAN_JOINED(0, Snapshot::meanJoined),
    MEAN_DEPARTED(0, Snapshot::meanDeparted),
    MEAN_ARRIVED(1, Snapshot::meanArrived),
    MEAN_BALKED(1, at -> at.balked().mean()),
    VAR_BALKED(2, at -> at.balked().variance());

    /** The name of the list of factorial moments. CSV appends {@code _1}, {@code _2} and so on. */
    public static final String FACTORIAL_MOMENTS = "balked_factorial_moments";

    private final int momentsNeeded;

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas above hold no state.
    private final ToDoubleFunction<Snapshot> reader;

    ResultField(int momentsNeeded, ToDoubleFunction<Snapshot> reader) {
        this.momentsNeeded = momentsNeeded;
        this.reader = reader;
    }

    /** The fields that J moments give. */
    public static List<ResultField> known(int moments) {
        return Arrays.stream(values())
                .filter(field -> field.momentsNeeded <= moments)
                .toList();
    }

    /** The CSV columns that J moments give: the known fields, then the factorial moments. */
    public static List<String> columns(int moments) {
        List<String> names = new ArrayList<>();
        known(moments).forEach(field -> names.add(field.toString()));
        for (int order = 1; order <= moments; order++) {
            names.add(FACTORIAL_MOMENTS + "_" + order);
        }
        return names;
    }

    /** A snapshot's values, in the order of {@link #columns}. */
    public static List<String> cells(Snapshot at) {
        double[] factorial = at.balkedFactorialMoments();
        List<String> cells = new ArrayList<>();
        known(factorial.length).forEach(field -> cells.add(Numbers.exact(field.of(at))));
        for (double moment : factorial) {
            cells.add(Numbers.exact(moment));
        }
        return cells;
    }

    /** This field's value. */
    public double of(Snapshot at) {
        return reader.applyAsDouble(at);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
