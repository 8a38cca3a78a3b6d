package org.balkline.scenario.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.yaml.InputValue;

/**
 * The spans of a day in which a fitted scenario's arrival rate is only a lower bound, because the servers were always busy
 * on the days that it was fitted to. It is a key and not a comment, so that every later command can say so.
 */
public final class UnboundedDemand {
    static final String KEY = "demand_unbounded";
    private static final String FORM = "a list of spans such as [[60, 120]], in the scenario's unit of time";

    private record Span(double from, double until) {}

    private final List<Span> spans = new ArrayList<>();

    /** The spans of a scenario that start before its horizon. */
    static UnboundedDemand read(InputValue root, double horizon) {
        var unbounded = new UnboundedDemand();
        for (InputValue span : root.get(KEY).map(list -> list.items(FORM)).orElse(List.of())) {
            double[] ends = span.isList() ? span.numbers() : new double[0];
            if (ends.length != 2 || ends[0] < 0 || ends[1] <= ends[0]) {
                throw span.expected(FORM);
            }
            if (ends[0] < horizon) {
                unbounded.add(ends[0], ends[1]);
            }
        }
        return unbounded;
    }

    /** Adds a span, which joins the last one if it starts where that ends. */
    public void add(double from, double until) {
        int last = spans.size() - 1;
        if (last >= 0 && spans.get(last).until() == from) {
            spans.set(last, new Span(spans.get(last).from(), until));
        } else {
            spans.add(new Span(from, until));
        }
    }

    public boolean isEmpty() {
        return spans.isEmpty();
    }

    /** The line of a scenario that states the spans. */
    public String yaml() {
        return spans.stream()
                .map(span -> Numbers.list(new double[] {span.from(), span.until()}))
                .collect(Collectors.joining(", ", KEY + ": [", "]"));
    }

    /** As in "from 12:00 to 13:00". */
    public String when(DoubleFunction<String> clock) {
        return Remarks.listed(spans.stream()
                .map(span -> "from " + clock.apply(span.from()) + " to " + clock.apply(span.until()))
                .toList());
    }

    Optional<String> warning(DoubleFunction<String> clock) {
        return isEmpty()
                ? Optional.empty()
                : Optional.of("the arrival rate " + when(clock) + " is only a lower bound, because the servers were"
                        + " always busy then in the records. Losses and waits are at least those given, and may be far"
                        + " higher; staff planned on it may be too few. Count all who come at that time, put in their"
                        + " rate, and remove " + KEY);
    }
}
