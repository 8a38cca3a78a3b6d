package org.balkline.scenario.periods;

import java.util.List;
import java.util.stream.IntStream;
import org.balkline.Period;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.rule.JoinRules;
import org.balkline.scenario.rule.JoinRules.Rule;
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
        @Nullable Rule rule) {

    /** The periods that are written out under {@code periods}, which may be none. */
    public static List<Shift> inline(InputValue root, JoinRules rules) {
        List<InputValue> items = root.get("periods")
                .map(periods -> periods.items("a list of periods, or a table's file"))
                .orElse(List.of());
        return IntStream.range(0, items.size())
                .mapToObj(i -> BadInput.within(i, () -> read(items.get(i), rules)))
                .toList();
    }

    private static Shift read(InputValue item, JoinRules rules) {
        // Messages call the keys of a period by their own names, as the library does.
        InputValue period = new InputValue(
                "", item.withKeys(Keys.PERIOD, "{until: 30, arrival_rate: 2}").node());
        return new Shift(
                period.origin(),
                period.require("until").positive(),
                period.get("arrival_rate").map(InputValue::nonNegative).orElse(null),
                period.get("joined").map(InputValue::nonNegative).orElse(null),
                period.get("servers").map(InputValue::count).orElse(null),
                period.get("service_mean").map(InputValue::positive).orElse(null),
                period.get("join_probability").map(rules::read).orElse(null));
    }

    public Shift fitted(double rate) {
        return new Shift(origin, until, rate, null, servers, serviceMean, rule);
    }

    public Period toPeriod() {
        Period period = Period.until(until);
        period = arrivalRate == null ? period : period.arrivalRate(arrivalRate);
        period = servers == null ? period : period.servers(servers);
        period = serviceMean == null ? period : period.serviceMean(serviceMean);
        return rule == null ? period : period.joinProbability(rule.function());
    }
}
