package org.balkline.cli.report;

import static org.balkline.cli.report.page.Words.count;

import java.util.ArrayList;
import java.util.List;
import org.balkline.Counted;
import org.balkline.Observation;
import org.balkline.Solution;
import org.balkline.cli.report.page.Figure.Bar;
import org.balkline.scenario.Scenario;

/** What was counted on a scenario's day, as the page speaks of it and draws it. */
record Counting(Counted kind, List<Observation.Interval> intervals) {
    static Counting of(Scenario scenario) {
        Observation observation = scenario.observation();
        return new Counting(
                observation.counted(), observation.intervals(scenario.queue().horizon()));
    }

    boolean isEmpty() {
        return taken().isEmpty();
    }

    boolean isByInterval() {
        return intervals.size() > 1;
    }

    /** Whether this is the paper's condition: one count, of those who joined. */
    boolean isTotalJoined() {
        return kind == Counted.JOINED && !isByInterval() && !isEmpty();
    }

    /** The sum of the counts that were taken. */
    long total() {
        return taken().stream().mapToLong(bar -> (long) bar.value()).sum();
    }

    /** The counts that were taken, each over its interval. */
    List<Bar> taken() {
        List<Bar> bars = new ArrayList<>();
        double start = 0;
        for (Observation.Interval interval : intervals) {
            if (interval.count().isPresent()) {
                bars.add(new Bar(start, interval.until(), interval.count().getAsInt()));
            }
            start = interval.until();
        }
        return bars;
    }

    double[] ends() {
        return intervals.stream().mapToDouble(Observation.Interval::until).toArray();
    }

    /** The mean count of every interval, from a solution at their {@link #ends}. */
    List<Bar> means(Solution atEnds) {
        List<Bar> bars = new ArrayList<>();
        double before = 0;
        for (var at : atEnds.series()) {
            double sum = kind == Counted.SERVED ? at.meanServed() : at.meanJoined();
            bars.add(
                    new Bar(bars.isEmpty() ? 0 : bars.get(bars.size() - 1).to(), at.time(), Math.max(sum - before, 0)));
            before = sum;
        }
        return bars;
    }

    /** As in "Given that 100 joined". */
    String given() {
        long total = total();
        String verb = kind == Counted.JOINED ? " joined" : total > 1 ? " were served" : " was served";
        int taken = taken().size();
        String where = taken == intervals.size()
                ? ""
                : taken == 1 ? " in the one interval with a count" : " in the " + taken + " intervals with a count";
        return "Given that " + (total == 0 ? "nobody" : count(total)) + verb + where;
    }

    /** "count" or "counts". */
    String noun() {
        return taken().size() > 1 ? "counts" : "count";
    }
}
