package org.balkline.scenario.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.Counted;
import org.balkline.Observation;
import org.balkline.scenario.input.Caller;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Keys;
import org.balkline.scenario.yaml.YamlNode;

/**
 * What was counted on the day, from {@code joined}, {@code served} or {@code counts}.
 *
 * @param yaml the line that gives it, if anything was counted
 */
record CountKeys(Observation observation, Optional<String> yaml) {
    private static final String EXAMPLE = "{served: [18, 45, 33], until: [30, 60, 90]}";

    /** Reads the counts. Intervals are the queue's periods, unless {@code counts} has its own. */
    static CountKeys read(InputValue root, BalkingQueue queue, Caller caller) {
        List<InputValue> given =
                Keys.CONDITIONS.stream().flatMap(key -> root.get(key).stream()).toList();
        if (given.isEmpty()) {
            return new CountKeys(Observation.none(), Optional.empty());
        }
        InputValue first = given.get(0);
        if (given.size() > 1) {
            throw given.get(1)
                    .bad("cannot be combined with " + first.key() + "; give one of joined, served and counts ("
                            + caller.settings(Map.of(first.key(), "")) + " or "
                            + caller.settings(Map.of(given.get(1).key(), "")) + " removes one)");
        }
        if (first.key().equals("counts")) {
            return byInterval(first.withKeys(Keys.COUNTS, EXAMPLE), queue);
        }
        if (first.isList()) {
            throw first.bad("must be a number, but is a list; write counts by interval as counts: {" + first.key()
                    + ": [...]}");
        }
        int count = first.count();
        return new CountKeys(
                first.key().equals("served") ? Observation.served(count) : Observation.joined(count),
                Optional.of(first.key() + ": " + count));
    }

    /** The last of a list under {@code counts.until}, which can stand in for a horizon. */
    static Optional<Double> lastEnd(InputValue root) {
        return root.find("counts.until").filter(InputValue::isList).map(until -> {
            List<InputValue> ends = until.items("a list of times");
            return ends.get(ends.size() - 1).positive();
        });
    }

    private static CountKeys byInterval(InputValue counts, BalkingQueue queue) {
        boolean served = counts.get("served").isPresent();
        if (served == counts.get("joined").isPresent()) {
            throw counts.bad("must have either served or joined, as in " + EXAMPLE);
        }
        String kind = served ? "served" : "joined";
        InputValue list = counts.require(kind);
        List<InputValue> items = list.items("a list with a count for each interval");
        double[] ends = ends(counts, queue);
        if (items.size() != ends.length) {
            throw list.bad("needs one count for each of the " + ends.length
                    + (counts.get("until").isPresent() ? " intervals of until" : " periods up to the horizon")
                    + ", but has " + items.size() + "; write null for a count that was not taken"
                    + (counts.get("until").isPresent() ? "" : ", or give the intervals' ends as until"));
        }
        List<Observation.Interval> intervals = new ArrayList<>();
        StringJoiner written = new StringJoiner(", ", "[", "]");
        for (InputValue item : items) {
            OptionalInt count =
                    item.node() instanceof YamlNode.Null ? OptionalInt.empty() : OptionalInt.of(item.count());
            intervals.add(new Observation.Interval(ends[intervals.size()], count));
            written.add(count.isPresent() ? Integer.toString(count.getAsInt()) : "null");
        }
        return new CountKeys(
                counts.origin()
                        .check(() -> Observation.byInterval(served ? Counted.SERVED : Counted.JOINED, intervals)),
                Optional.of("counts: {" + kind + ": " + written + ", until: " + Numbers.list(ends) + "}"));
    }

    private static double[] ends(InputValue counts, BalkingQueue queue) {
        Optional<InputValue> given = counts.get("until");
        if (given.isEmpty()) {
            return IntStream.range(0, queue.periodCount())
                    .mapToDouble(queue::periodEnd)
                    .toArray();
        }
        InputValue until = given.get();
        double[] ends = OutputTimes.read(until, queue.horizon());
        if (until.isMapping()) {
            return Arrays.copyOfRange(ends, 1, ends.length);
        }
        for (int i = 0; i < ends.length; i++) {
            double start = i == 0 ? 0 : ends[i - 1];
            if (ends[i] <= start) {
                throw until.bad("must give each interval's end, later than its start, but has " + Numbers.exact(ends[i])
                        + " after " + (i == 0 ? "time 0" : Numbers.exact(start)));
            }
        }
        if (ends[ends.length - 1] < queue.horizon()) {
            throw until.bad("must end at the horizon " + Numbers.exact(queue.horizon()) + ", but ends at "
                    + Numbers.exact(ends[ends.length - 1]) + "; add an interval whose count is null");
        }
        return ends;
    }
}
