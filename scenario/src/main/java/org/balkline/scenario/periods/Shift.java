package org.balkline.scenario.periods;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.balkline.Period;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.rule.JoinRules;
import org.balkline.scenario.rule.JoinRules.Rule;
import org.balkline.scenario.time.Durations;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Keys;
import org.balkline.scenario.yaml.Origin;
import org.jspecify.annotations.Nullable;

/** A period as it was written, inline or as a table's row, in the scenario's unit of time. */
public record Shift(
        Origin origin,
        double until,
        @Nullable Double arrivalRate,
        @Nullable Double joined,
        @Nullable Integer servers,
        @Nullable Double serviceMean,
        @Nullable Double patience,
        @Nullable Rule rule) {

    /** The periods that are written out under {@code periods}, which may be none. */
    public static List<Shift> inline(InputValue root, JoinRules rules) {
        List<InputValue> items = root.get("periods")
                .map(periods -> periods.items("a list of periods, or a table's file"))
                .orElse(List.of());
        return IntStream.range(0, items.size())
                .mapToObj(i -> BadInput.within(
                        i, () -> read(items.get(i), rules, root.get("time_unit").map(Unit::read))))
                .toList();
    }

    private static Shift read(InputValue item, JoinRules rules, Optional<Unit> unit) {
        // Messages call the keys of a period by their own names, as the library does.
        InputValue period = new InputValue(
                "", item.withKeys(Keys.PERIOD, "{until: 30, arrival_rate: 2}").node());
        return new Shift(
                period.origin(),
                period.require("until").positive(),
                period.get("arrival_rate").map(InputValue::nonNegative).orElse(null),
                period.get("joined").map(InputValue::nonNegative).orElse(null),
                period.get("servers").map(InputValue::servers).orElse(null),
                period.get("service_mean")
                        .map(mean -> Durations.positive(mean, Optional.empty(), unit))
                        .orElse(null),
                period.get("patience").map(mean -> patience(mean, unit)).orElse(null),
                period.get("join_probability").map(rules::read).orElse(null));
    }

    /** A mean patience, which is infinite where nobody reneges. */
    public static double patience(InputValue mean, Optional<Unit> unit) {
        return mean.isInfinite() ? Double.POSITIVE_INFINITY : Durations.positive(mean, Optional.empty(), unit);
    }

    public Shift fitted(double rate) {
        return new Shift(origin, until, rate, null, servers, serviceMean, patience, rule);
    }

    public Shift staffed(int count) {
        return new Shift(origin, until, arrivalRate, joined, count, serviceMean, patience, rule);
    }

    public Shift paced(double meanService, double meanPatience) {
        return new Shift(origin, until, arrivalRate, joined, servers, meanService, meanPatience, rule);
    }

    public Period toPeriod() {
        Period period = Period.until(until);
        period = arrivalRate == null ? period : period.arrivalRate(arrivalRate);
        period = servers == null ? period : period.servers(servers);
        period = serviceMean == null ? period : period.serviceMean(serviceMean);
        period = patience == null ? period : period.patience(patience);
        return rule == null ? period : period.joinProbability(rule.function());
    }
}
